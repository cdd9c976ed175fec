import { create } from "zustand";
import type { CurvePoint, Progress } from "../../nets/monitor";
import { messageOf } from "../../runtime/errors";
import { startFit, type RunningFit } from "../engine/fit";
import { setTrained, useNotebook } from "./notebook";
import { session } from "./states";

export interface TrainingRun {
  phase: "starting" | "training" | "paused" | "stopping";
  progress?: Progress;
  /** The curve of the present stage. */
  points: CurvePoint[];
}

interface TrainingStore {
  /** By cell id, while they last. */
  runs: Record<string, TrainingRun | undefined>;
  /** Why a cell's last run gave no model. */
  errors: Record<string, string | undefined>;
}

export const useTraining = create<TrainingStore>(() => ({ runs: {}, errors: {} }));

const fits = new Map<string, RunningFit>();
const runOf = (id: string) => useTraining.getState().runs[id];

function setRun(id: string, run: TrainingRun | undefined) {
  useTraining.setState(({ runs }) => ({ runs: { ...runs, [id]: run } }));
}

function setError(id: string, message: string | undefined) {
  useTraining.setState(({ errors }) => ({ errors: { ...errors, [id]: message } }));
}

function showProgress(id: string, progress: Progress) {
  const run = runOf(id);
  if (!run) return;
  const earlier = progress.stage === run.progress?.stage ? run.points : [];
  const [first] = progress.points;
  const points = first
    ? earlier.filter((point) => point.iteration < first.iteration).concat(progress.points)
    : earlier;
  setRun(id, { phase: run.phase === "starting" ? "training" : run.phase, progress, points });
}

export async function train(id: string): Promise<void> {
  if (runOf(id)) return;
  const notebookId = useNotebook.getState().id;
  const stillOpen = () => useNotebook.getState().id === notebookId;
  setError(id, undefined);
  setRun(id, { phase: "starting", points: [] });
  try {
    await session.settled();
    const state = session.states.get(id);
    if (!state?.output.job || runOf(id)?.phase === "stopping") return;
    const fit = startFit(state.output.job, (progress) => showProgress(id, progress));
    fits.set(id, fit);
    if (runOf(id)?.phase === "paused") fit.pause();
    const result = await fit.result;
    if (result && stillOpen())
      setTrained(id, { ...result, signature: state.signature, id: String(Date.now()) });
  } catch (error) {
    if (stillOpen()) setError(id, messageOf(error));
  } finally {
    fits.delete(id);
    setRun(id, undefined);
  }
}

function command(id: string, phase: TrainingRun["phase"], action: "pause" | "resume" | "stop") {
  const run = runOf(id);
  if (!run || run.phase === "stopping") return;
  setRun(id, { ...run, phase });
  fits.get(id)?.[action]();
}

export const pauseTraining = (id: string) => command(id, "paused", "pause");
export const resumeTraining = (id: string) => command(id, "training", "resume");
/** Ends the run and keeps what it has learnt. */
export const stopTraining = (id: string) => command(id, "stopping", "stop");

// No run outlives its cell on the page.
useNotebook.subscribe(({ id: notebookId, notebook }, before) => {
  for (const id of fits.keys()) {
    if (notebookId !== before.id || !notebook.cells.some((cell) => cell.id === id)) stopTraining(id);
  }
});
