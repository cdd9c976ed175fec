import { Random } from "../../numeric/random";
import type { TargetValues } from "../features/target";
import { dealGroups, type Groups } from "./groups";
import { dealStrata } from "./split";

const INNER_FOLDS = 5;

interface Training {
  split: { train: Int32Array };
  target: TargetValues;
  groups?: Groups;
  seed: number;
}

/** Folds of the training rows, with groups kept together. There are fewer where rows or groups are few. */
export function innerFolds(
  { split: { train }, target, groups, seed }: Training,
  purpose: string,
  most = INNER_FOLDS,
) {
  const random = new Random(seed, purpose);
  const count = Math.min(most, groups ? new Set(train.map((row) => groups.codes[row])).size : train.length);
  const foldOf = groups
    ? dealGroups(train, count, groups, random)
    : dealStrata(train, count, target.classes && target.values, random);
  return { count, foldOf };
}
