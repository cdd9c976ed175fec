import { clamp } from "../../numeric/summary";
import type { Task } from "../../runtime/format";
import type { AutoSettings } from "./auto";

export interface Member {
  model: string;
  params: Record<string, unknown>;
  /** The most rows that it trains on. Where there are more, it trains on a sample. */
  mostRows: number;
}

export const FOLDS = 5;
/** The work allowed for one model, in rows × inputs, summed over its folds. */
const BUDGET = 2e7;
/** What a row costs besides its inputs. */
const ROW_COST = 20;
/** A smaller table is costed as if it had this many rows, because it takes as many training steps. */
const MIN_ROWS = 5000;
const MAX_HELD_OUT = 20_000;
const MAX_FOLDS = 50;
const FOREST = { trees: 100, rows: 50_000, leaves: 1000 };
/** The work allowed for the linear model, in rows × coefficients². */
const LINEAR_BUDGET = 2e9;

/** Chooses the models to try, the quickest first, and how many folds to fit. It all follows from the table's size. */
export function planMembers(
  { effort, transform, classWeights }: AutoSettings,
  task: Task,
  { rows, inputs, outputs }: { rows: number; inputs: number; outputs: number },
) {
  const fits = clamp(
    Math.floor((effort * BUDGET) / (Math.max(rows, MIN_ROWS) * (inputs + ROW_COST))),
    1,
    FOLDS,
  );
  const folds = clamp(Math.ceil(rows / MAX_HELD_OUT), FOLDS, MAX_FOLDS);
  const shared = task === "regression" ? { transform } : { classWeights };
  const linearRows = Math.max(2000, (effort * LINEAR_BUDGET) / (inputs * Math.max(1, outputs - 1)) ** 2);
  const members: Member[] = [
    task === "regression"
      ? { model: "ridge", params: shared, mostRows: linearRows }
      : { model: "logistic", params: { ...shared, penalty: 1 }, mostRows: linearRows },
    { model: "boosting", params: { ...shared, earlyStopping: "on" }, mostRows: Infinity },
    { model: "net", params: { ...shared, members: 1 }, mostRows: Infinity },
    {
      model: "forest",
      params: { ...shared, trees: Math.min(50, Math.round(FOREST.trees / fits)), maxLeaves: FOREST.leaves },
      mostRows: effort * FOREST.rows,
    },
  ];
  return { members, folds, fits };
}
