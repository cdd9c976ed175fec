import type { FitResult } from "../models/types";
import { messageOf } from "../runtime/errors";
import { runInThread } from "./batches/in-thread";
import type { CellOutput } from "./cells/kind";
import type { Cell } from "./cells/registry";
import { dependencyGraph } from "./dependencies";
import type { StoredResult, Notebook } from "./notebook";
import type { Engines } from "./run-cell";
import { Session } from "./session";

export type Fit = (job: NonNullable<CellOutput["job"]>) => Promise<FitResult>;

export interface CellResult {
  cell: Cell;
  output: CellOutput;
  trained?: StoredResult;
  /** Set for a cell that failed itself, not for those that waited for it. */
  error?: string;
}

/** Runs every cell and trains every model afresh. A failure holds back only the cells that depend on it. */
export async function runAll(
  notebook: Notebook,
  engines: Engines,
  fit: Fit,
  runBatch = runInThread,
): Promise<CellResult[]> {
  const session = new Session(engines);
  const { order } = dependencyGraph(notebook.cells);
  const trained = new Map<string, StoredResult>();
  const errors = new Map<string, string | undefined>();
  const update = () => session.update({ ...notebook, trained: new Map(trained) });

  await update();
  for (const { id } of order) {
    const { output, signature } = session.states.get(id)!;
    if (!output.job && !output.batch) continue;
    try {
      const result = output.job ? await fit(output.job) : await runBatch(output.batch!, engines.tables);
      trained.set(id, { ...result, signature, id });
      errors.set(id, (result.report as { failure?: string }).failure);
    } catch (error) {
      errors.set(id, messageOf(error));
    }
    await update();
  }
  return order.map((cell) => {
    const { status, message, output } = session.states.get(cell.id)!;
    const error = errors.get(cell.id) ?? (status === "error" || status === "todo" ? message : undefined);
    return { cell, output, trained: output.decided ?? trained.get(cell.id), error };
  });
}
