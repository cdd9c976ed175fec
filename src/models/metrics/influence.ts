import { mean, sum } from "../../numeric/summary";
import { argMax } from "../../runtime/predict";
import { columnSums, confusionCounts, surpriseAt } from "./classification";
import { relativeError } from "./regression";

/**
 * For each metric, each row's influence on it (Hampel, 1974): up to a constant, the metric varies from sample to sample
 * as the mean of these does. Each is worked out when it is asked for.
 */
export type Influences = Record<string, () => Float64Array>;

export function regressionInfluences(actual: Float64Array, predicted: Float64Array): Influences {
  const center = mean(actual);
  const squared = actual.map((value, row) => (value - predicted[row]) ** 2);
  const spread = actual.map((value) => (value - center) ** 2);
  const [mse, variance] = [mean(squared), mean(spread)];
  return {
    r2: () => squared.map((error, row) => ((mse / variance) * spread[row] - error) / variance),
    rmse: () => squared.map((error) => error && error / (2 * Math.sqrt(mse))),
    mae: () => squared.map(Math.sqrt),
    mse: () => squared,
    smape: () => actual.map((value, row) => 200 * relativeError(value, predicted[row])),
  };
}

/** The share of `sorted` that is below a value, with ties counting half. */
function shareBelow(sorted: Float64Array, value: number): number {
  function countBelow(orEqual: boolean) {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < value || (orEqual && sorted[middle] === value)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  return (countBelow(false) + countBelow(true)) / (2 * sorted.length);
}

/** From each row's place among those of the other side (DeLong, DeLong and Clarke-Pearson, 1988). */
function aucInfluence(actual: Float64Array, probabilities: Float64Array, labels: number[]) {
  const classes = probabilities.length / actual.length;
  const influence = new Float64Array(actual.length);
  for (const label of labels) {
    const scores = actual.map((_, row) => probabilities[row * classes + label]);
    if (scores.every((score) => score === scores[0])) continue;
    const positives = scores.filter((_, row) => actual[row] === label).sort();
    const negatives = scores.filter((_, row) => actual[row] !== label).sort();
    const places = scores.map((score, row) =>
      actual[row] === label ? shareBelow(negatives, score) : 1 - shareBelow(positives, score),
    );
    const auc = sum(places) / actual.length;
    places.forEach((place, row) => {
      const side = actual[row] === label ? positives : negatives;
      influence[row] += ((place - auc) * actual.length) / side.length / labels.length;
    });
  }
  return influence;
}

export function classificationInfluences(
  actual: Float64Array,
  probabilities: Float64Array,
  classes: number,
): Influences {
  const total = actual.length;
  const predicted = actual.map((_, row) => argMax(probabilities, row * classes, classes));
  const counts = confusionCounts(actual, probabilities, classes);
  const [rows, claimed] = [counts.map(sum), columnSums(counts)];
  const seen = rows.filter((count, label) => count + claimed[label] > 0).length;
  const right = actual.map((label, row) => Number(label === predicted[row]));

  /** Of the mean over classes of right ÷ (share × rows + (1 − share) × claimed). */
  const macro = (share: number) => () => {
    const sizes = rows.map((count, label) => share * count + (1 - share) * claimed[label]);
    const pull = (label: number, isRight: number) =>
      sizes[label] && (isRight - counts[label][label] / sizes[label]) / sizes[label];
    return right.map(
      (isRight, row) =>
        ((share * pull(actual[row], isRight) + (1 - share) * pull(predicted[row], isRight)) * total) / seen,
    );
  };
  const chance = sum(rows.map((count, label) => count * claimed[label])) / total ** 2;
  const shortfall = (1 - mean(right)) / (1 - chance);
  const ranked = (classes === 2 ? [1] : [...rows.keys()]).filter((label) => rows[label] % total > 0);
  return {
    accuracy: () => right,
    f1: macro(0.5),
    logLoss: () => actual.map((label, row) => surpriseAt(probabilities[row * classes + label])),
    auc: () => aucInfluence(actual, probabilities, ranked),
    kappa: () =>
      right.map(
        (isRight, row) =>
          (isRight - (shortfall * (claimed[actual[row]] + rows[predicted[row]])) / total) / (1 - chance),
      ),
    precision: macro(0),
    recall: macro(1),
  };
}
