import type { Target } from "../../runtime/format";
import type { TreesPredictor } from "../../runtime/trees/format";
import type { Boosted } from "./boosted-tree";
import type { BoostingSettings } from "./boosting";
import { quickExp } from "./quick-exp";
import { weightedQuantile } from "./weighted-quantile";

/** A loss, as boosting uses it. */
export interface Objective {
  link: TreesPredictor["link"];
  /** The best constant for each output, on some rows. */
  baseOf(rows: Int32Array): number[];
  /** Brings some rows' slopes up to date with their scores, and gives their weighted sum of losses, in the target's units. */
  update(model: Boosted, rows: Int32Array): number;
  /** The best step for a leaf's rows, where Newton's is not it. */
  stepOf?(scores: Float64Array, rows: Uint32Array): number;
  /** Keeps a score in an exponent from leaping out of range. */
  longestStep?: number;
}

/** The rows' labels or scaled numbers, and their weights. `scale` is the target's. */
interface Sample {
  y: Float64Array;
  w: Float64Array;
  scale: number;
}

const MIN_PROBABILITY = 1e-15;
/** Stands in for a class that the rows lack, or for counts that are all zero. */
const MIN_TOTAL = 1e-3;

export const weightAt = (w: Float64Array, rows: Int32Array) => rows.reduce((sum, row) => sum + w[row], 0);
const totalAt = ({ y, w }: Sample, rows: Int32Array) => rows.reduce((sum, row) => sum + w[row] * y[row], 0);

function squared(sample: Sample): Objective {
  const { y, w, scale } = sample;
  return {
    link: "sum",
    baseOf: (rows) => [totalAt(sample, rows) / weightAt(w, rows)],
    update({ scores: [scores], slopes: [slopes] }, rows) {
      let sum = 0;
      for (let at = 0; at < rows.length; at++) {
        const row = rows[at];
        const error = scores[row] - y[row];
        sum += (slopes[2 * row] = w[row] * error) * error;
        slopes[2 * row + 1] = w[row];
      }
      return sum * scale ** 2;
    },
  };
}

/** The pinball loss, times `factor`. Trees are grown on its signs, and a leaf then takes its rows' quantile (Friedman 2001). */
function pinball({ y, w, scale }: Sample, share: number, factor = 1): Objective {
  const [errors, weights] = [new Float64Array(y.length), new Float64Array(y.length)];
  function quantileAt(rows: Int32Array | Uint32Array, scores?: Float64Array) {
    for (let at = 0; at < rows.length; at++) {
      errors[at] = y[rows[at]] - (scores ? scores[rows[at]] : 0);
      weights[at] = w[rows[at]];
    }
    return weightedQuantile(errors.subarray(0, rows.length), weights.subarray(0, rows.length), share);
  }
  return {
    link: "sum",
    baseOf: (rows) => [quantileAt(rows)],
    stepOf: (scores, rows) => quantileAt(rows, scores),
    update({ scores: [scores], slopes: [slopes] }, rows) {
      let sum = 0;
      for (let at = 0; at < rows.length; at++) {
        const row = rows[at];
        const error = scores[row] - y[row];
        // A row that is predicted exactly gets a slope of zero. Otherwise a target of mostly zeros could give all rows
        // the same slope.
        sum += (slopes[2 * row] = w[row] * (error > 0 ? 1 - share : error < 0 ? -share : 0)) * error;
        slopes[2 * row + 1] = w[row];
      }
      return factor * sum * scale;
    },
  };
}

/** The Poisson deviance. A score is the logarithm of the mean. */
function poisson(sample: Sample): Objective {
  const { y, w } = sample;
  const perfect = y.map((count) => count && count * Math.log(count) - count);
  return {
    link: "exp",
    longestStep: 5,
    baseOf: (rows) => [Math.log((totalAt(sample, rows) || MIN_TOTAL) / weightAt(w, rows))],
    update({ scores: [scores], slopes: [slopes] }, rows) {
      let sum = 0;
      for (let at = 0; at < rows.length; at++) {
        const row = rows[at];
        const mean = Math.exp(scores[row]);
        slopes[2 * row] = w[row] * (mean - y[row]);
        slopes[2 * row + 1] = w[row] * mean;
        sum += w[row] * (perfect[row] + mean - y[row] * scores[row]);
      }
      return 2 * sum;
    },
  };
}

/** With two classes only the second has a score, which is its log odds. */
function logLoss({ y, w }: Sample, classes: number): Objective {
  function logistic({ scores: [scores], slopes: [slopes] }: Boosted, rows: Int32Array) {
    let sum = 0;
    // The likelihoods of rows of weight 1 are multiplied and share one logarithm. A logarithm for each row would cost
    // as much as the rest of the loop.
    let product = 1;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      const p = 1 / (1 + quickExp(-scores[row]));
      slopes[2 * row] = w[row] * (p - y[row]);
      slopes[2 * row + 1] = w[row] * p * (1 - p);
      const own = 1 - Math.abs(p - y[row]) + MIN_PROBABILITY;
      if (w[row] !== 1) sum -= w[row] * Math.log(own);
      else if ((product *= own) < 1e-250) {
        sum -= Math.log(product);
        product = 1;
      }
    }
    return sum - Math.log(product);
  }

  const odds = new Float64Array(classes);
  function softmax({ scores, slopes }: Boosted, rows: Int32Array) {
    let sum = 0;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      let top = -Infinity;
      let total = 0;
      for (let k = 0; k < classes; k++) top = Math.max(top, scores[k][row]);
      for (let k = 0; k < classes; k++) total += odds[k] = quickExp(scores[k][row] - top);
      for (let k = 0; k < classes; k++) {
        const p = odds[k] / total;
        slopes[k][2 * row] = w[row] * (k === y[row] ? p - 1 : p);
        slopes[k][2 * row + 1] = w[row] * p * (1 - p);
      }
      sum -= w[row] * Math.log(odds[y[row]] / total + MIN_PROBABILITY);
    }
    return sum;
  }

  return {
    link: "softmax",
    baseOf(rows) {
      const totals = new Array<number>(classes).fill(0);
      for (const row of rows) totals[y[row]] += w[row];
      const logs = totals.map((total) => Math.log(total || MIN_TOTAL));
      return logs.map((log) => log - logs[0]);
    },
    update: classes === 2 ? logistic : softmax,
  };
}

export function objectiveOf(
  { loss, quantile }: BoostingSettings,
  target: Target,
  y: Float64Array,
  w: Float64Array,
) {
  if (target.kind === "class") return logLoss({ y, w, scale: 1 }, target.labels.length);
  const sample = { y, w, scale: target.scale };
  if (loss === "absolute") return pinball(sample, 0.5, 2);
  if (loss === "quantile") return pinball(sample, quantile);
  return loss === "poisson" ? poisson(sample) : squared(sample);
}
