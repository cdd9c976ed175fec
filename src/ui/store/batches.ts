import { create } from "zustand";
import type { BatchResult } from "../../notebook/batches/kind";
import { messageOf } from "../../runtime/errors";
import { runInWorkers } from "../engine/batch";
import { setTrained, useNotebook } from "./notebook";
import { session } from "./states";

const REDRAW_EVERY_MS = 250;

interface BatchRun {
  share: number;
  soFar?: BatchResult;
  stop(): void;
}

interface BatchStore {
  /** The batches that are running, by cell id. */
  runs: Record<string, BatchRun | undefined>;
  /** Why a cell's last run gave nothing. */
  errors: Record<string, string | undefined>;
}

export const useBatches = create<BatchStore>(() => ({ runs: {}, errors: {} }));

export const isAnyBatchRunning = () => Object.values(useBatches.getState().runs).some(Boolean);

function show(id: string, run: BatchRun | undefined, error?: string) {
  useBatches.setState(({ runs, errors }) => ({
    runs: { ...runs, [id]: run },
    errors: { ...errors, [id]: error },
  }));
}

/** Runs a cell's batch, and keeps its result with the notebook. */
export async function startBatch(id: string): Promise<void> {
  if (useBatches.getState().runs[id]) return;
  const notebookId = useNotebook.getState().id;
  const control = new AbortController();
  const stop = () => control.abort();
  show(id, { share: 0, stop });
  let redraw: ReturnType<typeof setTimeout> | undefined;
  let latest: () => BatchRun;
  function onProgress(share: number, soFar: () => BatchResult) {
    latest = () => ({ share, soFar: soFar(), stop });
    redraw ??= setTimeout(() => {
      redraw = undefined;
      show(id, latest());
    }, REDRAW_EVERY_MS);
  }

  let failure: string | undefined;
  try {
    await session.settled();
    const { output: { batch } = {}, signature = "" } = session.states.get(id) ?? {};
    const result = batch && (await runInWorkers(batch, { onProgress, signal: control.signal }));
    if (result && useNotebook.getState().id === notebookId)
      setTrained(id, { ...result, signature, id: String(Date.now()) });
  } catch (error) {
    failure = messageOf(error);
  }
  clearTimeout(redraw);
  show(id, undefined, failure);
}

// Stops a batch when its cell is deleted or its notebook is closed.
useNotebook.subscribe(({ id: notebookId, notebook }, before) => {
  for (const [id, run] of Object.entries(useBatches.getState().runs)) {
    if (notebookId !== before.id || !notebook.cells.some((cell) => cell.id === id)) run?.stop();
  }
});
