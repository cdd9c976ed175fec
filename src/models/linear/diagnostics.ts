import { normalQuantile } from "../../numeric/distributions";
import { dot, norm, range } from "../../numeric/vectors";
import type { Design } from "./design";
import type { Diagnostics } from "./types";

const MAX_CORRELATED = 24;
const MAX_POINTS = 1000;
const MAX_QUANTILES = 300;

export function fittedValues({ rows, data }: Design, kept: number[], beta: Float64Array): Float64Array {
  const values = new Float64Array(rows.width);
  return new Float64Array(data.rows).map((_, row) => {
    rows.read(row, values);
    let sum = 0;
    for (let j = 0; j < kept.length; j++) sum += beta[j] * values[kept[j]];
    return sum;
  });
}

/** Past its first entry, which is the constant's share, a compressed column is centred. */
function correlationOf({ terms, columns, data, sample }: Design): Diagnostics["correlation"] {
  const shown = terms.flatMap((term) => (term.plain ? term.columns : [])).slice(0, MAX_CORRELATED);
  const vectors = [...shown.map((column) => data.columns[columns.indexOf(column)]), data.columns.at(-1)!];
  const spreads = vectors.map((vector) =>
    norm(vector, 1) > data.noise * norm(vector) ? norm(vector, 1) : 0,
  );
  return {
    names: [...shown.map(({ name }) => name), sample.response],
    values: vectors.map((a, i) =>
      vectors.map((b, j) => (spreads[i] && spreads[j] ? dot(a, b, 1) / spreads[i] / spreads[j] : null)),
    ),
  };
}

/** The ranks to plot: all of them, or ones that crowd towards the tails, where the plot is read. */
function ranksOf(count: number): number[] {
  if (count <= MAX_QUANTILES) return range(count);
  const place = (at: number) => Math.sin((Math.PI / 2) * (at / (MAX_QUANTILES - 1))) ** 2;
  return [...new Set(range(MAX_QUANTILES).map((at) => Math.round((count - 1) * place(at))))];
}

export function diagnose(design: Design, fitted: Float64Array, stdError: number): Diagnostics {
  const { y, weights, response } = design.sample;
  const count = fitted.length;
  const residuals = fitted.map((value, row) => (y[row] - value) * Math.sqrt(weights?.[row] ?? 1));
  const shown = range(Math.min(count, MAX_POINTS)).map((at) =>
    Math.floor(at * Math.max(1, count / MAX_POINTS)),
  );
  const sorted = residuals.toSorted();
  const ranks = stdError > 0 ? ranksOf(count) : [];
  const offset = count <= 10 ? 3 / 8 : 1 / 2;
  return {
    response,
    correlation: correlationOf(design),
    residuals: { fitted: shown.map((row) => fitted[row]), residual: shown.map((row) => residuals[row]) },
    quantiles: {
      normal: ranks.map((rank) => normalQuantile((rank + 1 - offset) / (count + 1 - 2 * offset))),
      observed: ranks.map((rank) => sorted[rank] / stdError),
    },
  };
}
