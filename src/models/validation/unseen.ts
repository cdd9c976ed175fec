import { Random } from "../../numeric/random";
import { InputError } from "../../runtime/errors";
import type { FitContext, Fitted, ModelKind, Unseen } from "../kind";
import { joined } from "../metrics/score";
import { drawRows } from "./draw-rows";
import { innerFolds } from "./inner-folds";
import { foldsOf, NO_ROWS, type Split } from "./split";

/** Folds are fitted until `enough` rows are predicted, each to at most `trained` rows. */
const EFFORT = { cheap: { enough: 2000, trained: 20_000 }, costly: { enough: 50, trained: 10_000 } };
/** In rows × inputs², above which even a linear model is costly. */
const MOST_CHEAP_WORK = 1e9;
const MOST_UNSEEN = 20_000;
/** The largest of 19 errors is passed by one new error in 20. */
export const FEWEST_UNSEEN = 19;

async function predictFolds(kind: ModelKind, params: Record<string, unknown>, context: FitContext) {
  const { plan, split, monitor, seed, target } = context;
  const costly =
    kind.costly || Math.min(split.train.length, EFFORT.cheap.trained) * plan.inputs ** 2 > MOST_CHEAP_WORK;
  // A threshold can do without: it then takes the probabilities at their word.
  if (costly && target.classes) return undefined;
  const { enough, trained } = EFFORT[costly ? "costly" : "cheap"];
  const { count, foldOf } = innerFolds(context, "unseen");
  if (count < 2) return undefined;
  const random = new Random(seed, "unseen rows");
  const atMost = (rows: Int32Array, most: number) =>
    rows.length > most ? drawRows(rows, most, random).sort() : rows;
  const stopped = async () => (await monitor.breathe()) === "stop";
  const parts: Unseen[] = [];
  for (const fold of foldsOf(split.train, count, foldOf)) {
    if (parts.reduce((sum, { rows }) => sum + rows.length, 0) >= enough) break;
    if (await stopped()) return undefined;
    const { train, test } = fold();
    const rows = atMost(test, MOST_UNSEEN);
    const own: Split = { train: atMost(train, trained), validation: split.validation, test: NO_ROWS };
    const { outputs, report } = await kind.fit(params, { ...context, split: own, scored: rows });
    if (report.failure || (await stopped())) return undefined;
    parts.push({ rows, outputs });
  }
  return joinUnseen(parts);
}

export const joinUnseen = (parts: Unseen[]): Unseen => ({
  rows: joined(parts.map(({ rows }) => rows)),
  outputs: joined(parts.map(({ outputs }) => outputs)),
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
  const own = unseen?.rows.length ? unseen : undefined;
  if ((own && own.rows.length >= FEWEST_UNSEEN) || kind.blends || report.failure || context.keeper?.scoreOnly)
    return own;
  const { plan, monitor } = context;
  // Features that were eliminated stay out, and the search is not made again.
  const kept = params.eliminate
    ? plan.features.filter(({ name }) => features.some((feature) => feature.name === name))
    : plan.features;
  const quiet: FitContext = {
    ...context,
    plan: { ...plan, features: kept },
    brief: true,
    watched: false,
    keeper: undefined,
    monitor: { breathe: (beforePause) => monitor.breathe(beforePause), report() {} },
  };
  try {
    return (
      (await predictFolds(kind, params.eliminate ? { ...params, eliminate: false } : params, quiet)) ?? own
    );
  } catch (error) {
    // What could be fitted to all rows may be impossible on fewer.
    if (error instanceof InputError) return own;
    throw error;
  }
}
