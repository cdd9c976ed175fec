import { sum } from "../../numeric/summary";
import { STEPS, type Outcomes, type Tally } from "./tally";

export type Point = [x: number, y: number];

const MAX_BINS = 10;
const MIN_IN_BIN = 20;

/** Recall and precision. The second is NaN where nothing is flagged. */
export const precisionPoint = ({ caught, missed, falseAlarms }: Outcomes): Point => [
  caught / (caught + missed),
  caught / (caught + falseAlarms),
];

/** The share of all rows that is flagged, and the share of the class that is among them. */
export const gainPoint = ({ caught, missed, falseAlarms, cleared }: Outcomes): Point => [
  (caught + falseAlarms) / (caught + missed + falseAlarms + cleared),
  caught / (caught + missed),
];

/** For bins of about equally many rows: their mean probability of a class, and the share that is of it. */
export function calibrationPoints({ grades, counts }: Tally, positive: number): Point[] {
  const total = sum(counts.flat());
  const count = Math.max(2, Math.min(MAX_BINS, Math.floor(total / MIN_IN_BIN)));
  const bins = Array.from({ length: count }, () => ({ rows: 0, expected: 0, found: 0 }));
  let before = 0;
  grades.forEach((grade, at) => {
    const rows = counts[0][at] + counts[1][at];
    const bin = bins[Math.floor((count * (before + rows / 2)) / total)];
    const second = grade / (2 * STEPS);
    bin.rows += rows;
    bin.expected += rows * (positive === 1 ? second : 1 - second);
    bin.found += counts[positive][at];
    before += rows;
  });
  return bins
    .filter(({ rows }) => rows > 0)
    .map(({ rows, expected, found }) => [expected / rows, found / rows]);
}
