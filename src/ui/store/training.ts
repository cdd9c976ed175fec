import { create } from "zustand";
import type { FitJob, FitProgress, NetSnapshot } from "../../models/types";
import type { CurvePoint } from "../../nets/monitor";
import { mapValues } from "../../nets/records";
import { netSettingsSchema } from "../../nets/settings";
import { kindOfCell, type Cell } from "../../notebook/cells/registry";
import { cellOf, sameName } from "../../notebook/names";
import { trainedIn } from "../../notebook/notebook";
import { fieldsOfRun, restoredRun, runNumber, withEarlierRuns, type EarlierRun } from "../../notebook/runs";
import { messageOf } from "../../runtime/errors";
import { startFit, type RunningFit } from "../engine/fit";
import { WorkerDied } from "../engine/watch-worker";
import { saveQueue } from "../storage/library";
import { closeRun, openRun, type OpenRun, type Place } from "../storage/waypoints";
import { showFailure } from "../widgets/Toasts";
import { currentNotebook, setTrained, updateCell, useNotebook } from "./notebook";
import { session } from "./states";

export interface TrainingRun {
  phase: "starting" | "training" | "paused" | "stopping";
  progress?: FitProgress;
  /** The curves of the present stage, by epoch and by iteration. */
  points: CurvePoint[];
  steps: CurvePoint[];
  snapshot?: NetSnapshot;
  blend?: FitProgress["blend"];
}

interface TrainingStore {
  /** The training runs under way, by cell id. */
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

const extended = (curve: CurvePoint[], more: CurvePoint[] = []) =>
  more.length > 0 ? curve.filter((point) => point.iteration < more[0].iteration).concat(more) : curve;

function showProgress(id: string, progress: FitProgress) {
  const run = runOf(id);
  if (!run) return;
  const { points, steps } = progress.stage === run.progress?.stage ? run : { points: [], steps: [] };
  setRun(id, {
    phase: run.phase === "starting" ? "training" : run.phase,
    progress,
    points: extended(points, progress.points),
    steps: extended(steps, progress.steps),
    snapshot: progress.snapshot ?? run.snapshot,
    blend: progress.blend ?? run.blend,
  });
}

async function setupOf(cell: Cell, { model, params, plan }: FitJob) {
  const source = currentNotebook().cells.find(({ name }) =>
    sameName(name, cellOf(kindOfCell(cell).inputs!(cell)[0])),
  );
  const setup = { fields: fieldsOfRun(cell), data: session.states.get(source?.id ?? "")?.signature ?? "" };
  if (model !== "net") return setup;
  return { ...setup, implied: (await import("../../models/net/design")).designNet(params, plan).suggestion };
}

/** Puts a cell back as it was in an earlier run, with that run's model if it was kept. */
export function goBackTo(id: string, run: EarlierRun) {
  const { cells } = currentNotebook();
  const [cell, trained] = [cells.find((each) => each.id === id)!, trainedIn(currentNotebook(), id)!];
  const cleared = mapValues(fieldsOfRun(cell), () => undefined);
  try {
    if (run.setup) updateCell(id, { ...cleared, ...run.setup.fields });
  } catch (error) {
    return showFailure("The settings of that run cannot be read.", error);
  }
  const restored = restoredRun(trained, runNumber(run), String(Date.now()));
  if (restored) setTrained(id, restored);
  else void train(id);
}

export interface TrainOptions {
  /** Wait before the first iteration. */
  paused?: boolean;
  /** The slot of a waypoint to begin at. */
  from?: string;
  /** Take that waypoint as the result, without training. */
  scoreOnly?: boolean;
  /** An interrupted run to finish. */
  resume?: OpenRun;
}

/** Held while a cell trains, so that another tab does not take its run for an interrupted one. */
export const lockName = (id: string) => `modelpad training ${id}`;

export async function train(id: string, options: TrainOptions = {}): Promise<void> {
  if (runOf(id)) return;
  const place: Place = [useNotebook.getState().id, id];
  setError(id, undefined);
  setRun(id, { phase: options.paused ? "paused" : "starting", points: [], steps: [] });
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  void navigator.locks?.request(lockName(id), { mode: "shared" }, () => released).catch(() => {});
  let interrupted = false;
  try {
    await runToEnd(place, options);
  } catch (error) {
    interrupted = error instanceof WorkerDied;
    if (useNotebook.getState().id === place[0]) setError(id, messageOf(error));
  } finally {
    fits.delete(id);
    // Until the result is stored, the checkpoint is the only copy of the work.
    if (!interrupted)
      await saveQueue
        .flush()
        .then(() => closeRun(place))
        .catch(() => {});
    release();
    setRun(id, undefined);
  }
}

async function runToEnd(place: Place, { from, scoreOnly, resume }: TrainOptions) {
  const [notebookId, id] = place;
  await session.settled();
  const { output: { job } = {}, signature = "" } = session.states.get(id) ?? {};
  const cell = currentNotebook().cells.find((each) => each.id === id);
  if (!job || !cell) return;
  const setup = await setupOf(cell, job);
  const run = resume ? { ...resume, retried: true } : { id: Date.now().toString(36), signature, from };
  // If nothing can be stored, the notebook's own save says so.
  if (!scoreOnly) await openRun(place, run).catch(() => {});
  if (runOf(id)?.phase === "stopping") return;

  const most = netSettingsSchema.shape.waypointsKept.parse(job.params.waypointsKept);
  const checkpointOptions = {
    place,
    run: run.id,
    most,
    from: run.from,
    resumes: resume !== undefined,
    scoreOnly,
  };
  const { cells } = currentNotebook();
  async function tableName() {
    if (currentNotebook().cells !== cells) await session.settled();
    const state = session.states.get(id);
    return ((state?.signature === signature && state.output.job) || job!).table;
  }
  const options = { checkpointOptions, paused: runOf(id)?.phase === "paused" };
  const fit = startFit(job, (progress) => showProgress(id, progress), options, tableName);
  fits.set(id, fit);
  const result = await fit.result;
  if (result && useNotebook.getState().id === notebookId)
    setTrained(
      id,
      withEarlierRuns(
        { ...result, signature, id: String(Date.now()) },
        setup,
        trainedIn(currentNotebook(), id),
      ),
    );
}

function command(id: string, phase: TrainingRun["phase"], action: "pause" | "resume" | "step" | "stop") {
  const run = runOf(id);
  if (!run || run.phase === "stopping") return;
  setRun(id, { ...run, phase });
  fits.get(id)?.[action]();
}

export const pauseTraining = (id: string) => command(id, "paused", "pause");
export const resumeTraining = (id: string) => command(id, "training", "resume");
export const stepTraining = (id: string) => command(id, "paused", "step");
/** Ends the run and keeps what it has learnt. */
export const stopTraining = (id: string) => command(id, "stopping", "stop");

// Ends a run when its cell is deleted or its notebook is closed.
useNotebook.subscribe(({ id: notebookId, notebook }, before) => {
  for (const id of fits.keys()) {
    if (notebookId !== before.id || !notebook.cells.some((cell) => cell.id === id)) stopTraining(id);
  }
});
