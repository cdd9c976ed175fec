const MAX_POINTS = 200;

/** The corners of a ROC curve, as counts of the rows at or above each threshold. */
interface Corners {
  falses: number[];
  trues: number[];
}

/**
 * The area under the ROC curve of one class against the rest, or null if either side is empty. Rows with the same
 * probability enter together, as a slope, so a tie counts half.
 */
export function areaUnderRoc(
  actual: Float64Array,
  probabilities: Float64Array,
  label: number,
  corners?: Corners,
): number | null {
  const classes = probabilities.length / actual.length;
  const scores = new Float64Array(actual.length);
  let count = 0;
  let end = scores.length;
  for (let row = 0; row < actual.length; row++)
    scores[actual[row] === label ? count++ : --end] = probabilities[row * classes + label];
  if (count === 0 || count === scores.length || scores.includes(NaN)) return null;
  const positives = scores.subarray(0, count).sort().reverse();
  const negatives = scores.subarray(count).sort().reverse();

  let area = 0;
  for (let trues = 0, falses = 0; trues + falses < scores.length;) {
    const threshold = Math.max(positives[trues] ?? -Infinity, negatives[falses] ?? -Infinity);
    const [truesBefore, falsesBefore] = [trues, falses];
    while (positives[trues] === threshold) trues++;
    while (negatives[falses] === threshold) falses++;
    area += ((falses - falsesBefore) * (trues + truesBefore)) / 2;
    corners?.falses.push(falses);
    corners?.trues.push(trues);
  }
  return area / (positives.length * negatives.length);
}

/** The curve itself, thinned evenly along its length. Its `auc` is that of the whole curve. */
export function rocCurve(actual: Float64Array, probabilities: Float64Array, label: number) {
  const corners: Corners = { falses: [0], trues: [0] };
  const auc = areaUnderRoc(actual, probabilities, label, corners);
  if (auc === null) return undefined;
  const [x, y] = [corners.falses, corners.trues].map((counts) => counts.map((each) => each / counts.at(-1)!));
  const stretchOf = (at: number) => Math.floor(((x[at] + y[at]) * MAX_POINTS) / 4);
  // Both ends of each stretch stay, so that a long slope of ties keeps its place.
  const isKept = (_: number, at: number) =>
    x.length <= MAX_POINTS || stretchOf(at) !== stretchOf(at - 1) || stretchOf(at) !== stretchOf(at + 1);
  return { auc, falsePositiveRate: x.filter(isKept), truePositiveRate: y.filter(isKept) };
}
