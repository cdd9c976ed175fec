import { Random } from "../../numeric/random";
import { clamp, sum } from "../../numeric/summary";
import { InputError } from "../../runtime/errors";
import type { FitContext, FitMonitor, Fitted, ModelKind, Unseen } from "../kind";
import { joined } from "../metrics/score";
import { drawRows } from "./draw-rows";
import { innerFolds } from "./inner-folds";
import { foldsOf, NO_ROWS, type Split } from "./split";

/** The largest of 19 errors is passed by one new error in 20. */
export const MIN_UNSEEN = 19;
const MAX_UNSEEN = 20_000;
/** In rows × inputs², above which even a linear model is costly. */
const MAX_CHEAP_WORK = 1e9;

/** Of so many `folds`, some are fitted until `enough` rows are predicted, each to at most `trained` rows. */
type Effort = Record<"folds" | "enough" | "trained", number>;

const CHEAP: Effort = { folds: 5, enough: 2000, trained: 20_000 };
/** One fit, which on a small table leaves out up to half of the rows. */
const sparing = (rows: number): Effort => ({
  folds: clamp(Math.floor(rows / 50), 2, 5),
  enough: 1,
  trained: 10_000,
});

export const joinUnseen = (parts: Unseen[]): Unseen => ({
  rows: joined(parts.map(({ rows }) => rows)),
  outputs: joined(parts.map(({ outputs }) => outputs)),
});

async function predictFolds(
  fit: (context: FitContext) => Promise<Fitted>,
  effort: Effort,
  context: FitContext,
) {
  const { split, monitor, seed } = context;
  const { count, foldOf } = innerFolds(context, "unseen", effort.folds);
  if (count < 2) return undefined;
  const random = new Random(seed, "unseen rows");
  const atMost = (rows: Int32Array, most: number) =>
    rows.length > most ? drawRows(rows, most, random).sort() : rows;
  const isStopped = async () => (await monitor.yieldControl()) === "stop";
  if (await isStopped()) return undefined;
  const parts: Unseen[] = [];
  for (const fold of foldsOf(split.train, count, foldOf)) {
    if (sum(parts.map(({ rows }) => rows.length)) >= effort.enough) break;
    const { train, test } = fold();
    const rows = atMost(test, MAX_UNSEEN);
    const own: Split = { train: atMost(train, effort.trained), validation: split.validation, test: NO_ROWS };
    const { outputs, report } = await fit({ ...context, split: own, scored: rows });
    if (report.failure || (await isStopped())) return undefined;
    parts.push({ rows, outputs });
  }
  return joinUnseen(parts);
}

/** A wait as long as the fit's own needs a word on what it is for. */
const refitMonitor = (monitor: FitMonitor, isLong: boolean): FitMonitor => ({
  yieldControl: (beforePause) => monitor.yieldControl(beforePause),
  report: (progress) => isLong && monitor.report({ ...progress, stage: "Measuring ranges" }),
});

/**
 * Predictions for training rows by models that had not seen them: those that the fit had anyway, or else from the same
 * kind of model on inner folds. Nothing, if it is stopped or the rows are too few to divide.
 */
export async function unseenPredictions(
  kind: ModelKind,
  params: Record<string, unknown>,
  context: FitContext,
  { unseen, features, report }: Fitted,
): Promise<Unseen | undefined> {
  const { plan, split, target, monitor, checkpointStore } = context;
  const own = unseen?.rows.length ? unseen : undefined;
  if ((own && own.rows.length >= MIN_UNSEEN) || kind.blends || report.failure || checkpointStore?.scoreOnly)
    return own;
  const rows = split.train.length;
  const costly = kind.costly?.(params) || Math.min(rows, CHEAP.trained) * plan.inputs ** 2 > MAX_CHEAP_WORK;
  // A threshold can do without: it then takes the probabilities at their word.
  if (costly && target.classes) return own;

  // Features that were eliminated stay out, and the search is not made again.
  const settings = params.eliminate ? { ...params, eliminate: false } : params;
  const kept = plan.features.filter(
    ({ name }) => !params.eliminate || features.some((each) => each.name === name),
  );
  try {
    const refitted = await predictFolds((fold) => kind.fit(settings, fold), costly ? sparing(rows) : CHEAP, {
      ...context,
      plan: { ...plan, features: kept },
      brief: true,
      watched: false,
      checkpointStore: undefined,
      monitor: refitMonitor(monitor, costly),
    });
    return refitted ?? own;
  } catch (error) {
    // What could be fitted to all rows may be impossible on fewer.
    if (error instanceof InputError) return own;
    throw error;
  }
}
