import type { Target } from "../../runtime/format";

export interface Objective {
  /** The best constant for each output. */
  base: number[];
  /** The outputs that get trees: with two classes only the second, whose score is then the log odds. */
  outputs: number[];
  /** For each of those: every row's score, and its gradient and Hessian side by side. */
  scores: Float64Array[];
  slopes: Float64Array[];
  /** Brings some rows' slopes up to date with their scores, and gives their mean loss. */
  update(start: number, end: number): number;
}

/** Squared error in the target's units, or log loss. The first `trained` of `y` are the training rows. */
export function objectiveOf(target: Target, y: Float64Array, trained: number): Objective {
  let base = [0];
  if (target.kind === "class") {
    const counts = target.labels.map(() => 0);
    for (let row = 0; row < trained; row++) counts[y[row]]++;
    const logs = counts.map((count) => Math.log(count || 1e-3));
    base = logs.map((log) => log - logs[0]);
  }
  const outputs = base.length === 2 ? [1] : [...base.keys()];
  const scores = outputs.map((output) => new Float64Array(y.length).fill(base[output]));
  const slopes = outputs.map(() => new Float64Array(2 * y.length));
  const [[score], [slope]] = [scores, slopes];
  const surprise = (p: number) => -Math.log(Math.max(p, 1e-15));

  function squared(row: number) {
    const error = (slope[2 * row] = score[row] - y[row]);
    slope[2 * row + 1] = 1;
    return error * error;
  }
  function logistic(row: number) {
    const p = 1 / (1 + Math.exp(-score[row]));
    slope[2 * row] = p - y[row];
    slope[2 * row + 1] = p * (1 - p);
    return surprise(y[row] ? p : 1 - p);
  }
  const odds = new Float64Array(base.length);
  function softmax(row: number) {
    let top = -Infinity;
    let total = 0;
    for (let k = 0; k < odds.length; k++) top = Math.max(top, scores[k][row]);
    for (let k = 0; k < odds.length; k++) total += odds[k] = Math.exp(scores[k][row] - top);
    for (let k = 0; k < odds.length; k++) {
      const p = odds[k] / total;
      slopes[k][2 * row] = k === y[row] ? p - 1 : p;
      slopes[k][2 * row + 1] = p * (1 - p);
    }
    return surprise(odds[y[row]] / total);
  }

  const lossAt = target.kind === "number" ? squared : base.length === 2 ? logistic : softmax;
  const unit = target.kind === "number" ? target.scale ** 2 : 1;
  function update(start: number, end: number) {
    let sum = 0;
    for (let row = start; row < end; row++) sum += lossAt(row);
    return (unit * sum) / (end - start);
  }
  return { base, outputs, scores, slopes, update };
}
