import type { Unseen } from "../kind";
import type { Confusion } from "../metrics/types";
import type { Sample } from "../validation/sample";
import { gradeAt, tallyOf, type Tallies } from "./tally";

export const hasTwoClasses = ({ targets }: Pick<Sample, "targets">) =>
  targets.length === 1 && targets[0].classes?.labels.length === 2;

/** What a fit keeps of its probabilities, so that a threshold can be chosen afterwards. */
export function talliesOf(
  { targets: [target], groups }: Sample,
  { train, scored, unseen }: { train: Int32Array; scored: Unseen; unseen?: Unseen },
  { examples = [] }: Confusion,
): Tallies {
  const placeOf = new Int32Array(target.values.length);
  scored.rows.forEach((row, at) => (placeOf[row] = at));
  const second = train.reduce((count, row) => count + target.values[row], 0);
  return {
    rarer: 2 * second > train.length ? 0 : 1,
    scored: tallyOf(target, scored),
    ...(unseen && { unseen: tallyOf(target, unseen) }),
    examples: examples.map(({ rows }) => rows.map((row) => gradeAt(scored.outputs, placeOf[row]))),
    ...(groups && { grouped: true }),
  };
}
