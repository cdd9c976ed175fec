import type { Metrics } from "../models/types";
import type { Cell } from "./cells/registry";
import type { Trained } from "./notebook";

const MAX_EARLIER = 7;
/** The limit on the size of the earlier runs' models together, as JSON. They are saved again with every new run. */
const MAX_BYTES = 30e6;

/** What a run was trained with: the cell's fields, and the signature of its table or graph. */
export interface RunSetup {
  number: number;
  fields: Record<string, unknown>;
  data: string;
  /** The settings that were chosen for it, where `fields` left them out. */
  implied?: Record<string, unknown>;
}

/** An earlier run. Where models are large, the oldest keep only their scores and curves. */
export type EarlierRun = Omit<Trained, "runs" | "earlier" | "model"> & Partial<Pick<Trained, "model">>;

/** Inputs are left out, as they may be renamed, and so is the decision, which has no part in training. */
export function fieldsOfRun(cell: Cell): RunSetup["fields"] {
  const { id, name, kind, view, table, graph, decision, ...fields } = cell as Record<string, unknown>;
  return fields;
}

export function allRuns({ runs = [], earlier, ...present }: Trained): EarlierRun[] {
  return [present, ...runs];
}

export const runNumber = ({ setup }: EarlierRun) => setup?.number ?? 1;

const SAME_ROWS = ["target", "links", "validation", "seed"];

/** Whether two runs were scored on the same rows, and so can be ranked. */
export const scoredAlike = (a: EarlierRun, b: EarlierRun) =>
  a.setup?.data === b.setup?.data &&
  a.report.task === b.report.task &&
  SAME_ROWS.every(
    (field) => JSON.stringify(a.setup?.fields[field]) === JSON.stringify(b.setup?.fields[field]),
  );

const errorOf = ({ logLoss, rmse }: Metrics) => logLoss ?? rmse ?? Infinity;

export const isSuspect = ({ report }: EarlierRun) => report.verdict?.kind === "suspect";

/**
 * The runs that can be ranked against the first: those scored on the same rows. A run with a suspected leak would
 * always win, so it is left out.
 */
export const contenders = (runs: EarlierRun[]) =>
  runs.filter((run) => scoredAlike(run, runs[0]) && !isSuspect(run));

/** The run with the lowest log loss or RMSE. */
export const bestRun = (runs: EarlierRun[]) =>
  contenders(runs)
    .sort((a, b) => errorOf(a.report.metrics) - errorOf(b.report.metrics) || 0)
    .at(0);

/** The latest runs and the best, with as many of their models as there is room for. */
function withinLimits([present, ...earlier]: EarlierRun[]): EarlierRun[] {
  const best = bestRun([present, ...earlier]);
  const byWorth = earlier.toSorted(
    (a, b) => Number(b === best) - Number(a === best) || runNumber(b) - runNumber(a),
  );
  let bytes = 0;
  return byWorth
    .slice(0, MAX_EARLIER)
    .map((run) =>
      (bytes += JSON.stringify(run.model ?? "").length) > MAX_BYTES ? { ...run, model: undefined } : run,
    )
    .sort((a, b) => runNumber(b) - runNumber(a));
}

/** A new result, which takes the cell's earlier ones along. */
export function withEarlierRuns(result: Trained, setup: Omit<RunSetup, "number">, before?: Trained): Trained {
  const earlier = before ? allRuns(before) : [];
  const present = { ...result, setup: { number: Math.max(0, ...earlier.map(runNumber)) + 1, ...setup } };
  return { ...present, ...(before && { runs: withinLimits([present, ...earlier]) }) };
}

/** An earlier run as the cell's result. `id` is new, since storage tells results apart by it. */
export function restoredRun(trained: Trained, number: number, id: string): Trained | undefined {
  const runs = allRuns(trained);
  const run = runs.find((each) => runNumber(each) === number);
  if (!run?.model) return undefined;
  return { ...run, model: run.model, id, runs: withinLimits([run, ...runs.filter((each) => each !== run)]) };
}
