import { Random } from "../../numeric/random";
import { crossFittedScore } from "../../numeric/sparse-linear";
import { momentsAt } from "../../numeric/summary";
import { gather } from "../../numeric/vectors";
import type { Folds, Needs, Outcome, Training } from "../../runtime/encodings/kind";
import type { FitContext } from "../kind";
import { innerFolds } from "../validation/inner-folds";
import type { TargetValues } from "./target";

export type Labelled = Pick<FitContext, "split" | "target" | "targets" | "groups" | "seed">;

/** Two classes need one outcome, for the class that sorts last. */
function outcomesOf({ name, values, classes }: TargetValues, rows: Int32Array, most: number): Outcome[] {
  if (!classes) return [{ label: name, isClass: false, values: gather(rows, (row) => values[row]) }];
  const counts = classes.labels.map(() => 0);
  for (const row of rows) counts[values[row]]++;
  const commonest = [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, most);
  return (counts.length === 2 ? [1] : commonest.sort((a, b) => a - b)).map((label) => ({
    label: `${name}=${classes.labels[label]}`,
    isClass: true,
    values: gather(rows, (row) => Number(values[row] === label)),
  }));
}

function foldsOf(context: Labelled): Folds {
  let dealt = innerFolds(context, "encoding");
  // If all rows are in one group, there is no other group to hold out, so the folds ignore groups.
  if (dealt.count < 2) dealt = innerFolds({ ...context, groups: undefined }, "encoding");
  return { count: dealt.count, of: Uint8Array.from(context.split.train, dealt.foldOf) };
}

/** What encodings may learn from the training rows of a split. */
export function trainingOf(context: Labelled, needs: Needs): Training {
  const { split, targets, seed } = context;
  const rows = split.train;
  let dealt: Folds | undefined;
  const folds = () => (dealt ??= foldsOf(context));
  return {
    rows,
    needs,
    folds,
    moments: (values) => momentsAt(values, rows),
    sorted: (values) =>
      gather(rows, (row) => values[row])
        .filter(Number.isFinite)
        .sort(),
    outcomes: (most) => targets.slice(0, most).flatMap((target) => outcomesOf(target, rows, most)),
    linearScore: (matrix, outcome) => crossFittedScore(matrix, outcome, folds(), new Random(seed, "scores")),
  };
}
