import { create } from "zustand";
import { isCurrent } from "../../notebook/cells/clickhouse";
import { dependencyGraph } from "../../notebook/dependencies";
import { startBatch, useBatches } from "./batches";
import { currentNotebook, useNotebook } from "./notebook";
import { clickHouseAddress, startQuery, useQueries } from "./queries";
import { session } from "./states";
import { stopTraining, train } from "./training";

export const useRunAll = create<{ running: boolean }>(() => ({ running: false }));

let current: string | undefined;
let stopped = false;

/** Trains a cell, or runs its batch or its query. Other cells run by themselves, unless they were stopped. */
export async function runCell(id: string) {
  await session.settled();
  const { output, held } = session.states.get(id) ?? {};
  if (held) session.runAgain(id);
  else if (output?.job) await train(id);
  else if (output?.batch) await startBatch(id);
  else if (
    clickHouseAddress &&
    currentNotebook().cells.some((cell) => cell.id === id && cell.kind === "clickhouse")
  )
    await startQuery(id);
}

/** Brings every result up to date, each after those that it draws on. */
export async function runAll() {
  if (useRunAll.getState().running) return;
  const notebookId = useNotebook.getState().id;
  useRunAll.setState({ running: true });
  stopped = false;
  try {
    for (const cell of dependencyGraph(currentNotebook().cells).order) {
      const { id } = cell;
      if (cell.kind === "clickhouse" && isCurrent(cell)) continue;
      await session.settled();
      if (stopped || useNotebook.getState().id !== notebookId) return;
      const state = session.states.get(id);
      if (!state?.held && currentNotebook().trained.get(id)?.signature !== state?.signature)
        await runCell((current = id));
    }
    await session.settled();
  } finally {
    current = undefined;
    useRunAll.setState({ running: false });
  }
}

export function stopAll() {
  stopped = true;
  if (!current) return;
  stopTraining(current);
  useBatches.getState().runs[current]?.stop();
  useQueries.getState()[current]?.stop?.();
}
