import { norm, range } from "../vectors";
import { compress, type Compressed } from "./compress";
import { reduce, type Reduction } from "./reduction";
import { refine } from "./refine";
import { finish, type Rows, type Work } from "./rows";
import { singularTriples, solveSingular } from "./singular";

export type Method = "qr" | "cholesky" | "svd";

/** Up to this many values, refinement costs too little to think about. */
const ALWAYS_REFINED = 200_000;
/** Below this condition number, a factorisation alone keeps about 12 digits. */
const WELL_CONDITIONED = 50;

export interface Solution {
  reduction: Reduction;
  /** One coefficient for each column in `reduction.kept`. The `variances` have the same order. */
  beta: Float64Array;
  /** The diagonal of (XᵀWX)⁻¹. */
  variances: number[];
  sse: number;
}

function* solveBySvd({ r, effects }: Reduction): Work<Float64Array> {
  const norms = r.map((column) => norm(column));
  const scaled = r.map((column, j) => effects.map((_, i) => (i <= j ? column[i] / norms[j] : 0)));
  return solveSingular(yield* singularTriples(scaled), effects).map((value, j) => value / norms[j]);
}

/** Regresses y on some of the columns. One that is a combination of those before it is passed over. */
export function* solveColumns(
  rows: Rows,
  data: Compressed,
  columns: number[],
  method: Method,
): Work<Solution> {
  const reduction = reduce(data, columns);
  const variances = reduction.inverseRows().map((row) => norm(row) ** 2);
  const beta = method === "svd" ? yield* solveBySvd(reduction) : reduction.solve(reduction.effects);
  const condition = Math.max(...reduction.r.map((column, j) => norm(column) * Math.sqrt(variances[j])));
  const refines =
    data.rows === rows.count && (rows.count * rows.width <= ALWAYS_REFINED || condition > WELL_CONDITIONED);
  return {
    reduction,
    variances,
    ...(refines ? yield* refine(rows, reduction, beta) : { beta, sse: reduction.sse }),
  };
}

/** Reads whole columns, the last of them y, by rows. */
export const rowsOfColumns = (columns: ArrayLike<number>[], weights?: ArrayLike<number>): Rows => ({
  count: columns[0].length,
  width: columns.length,
  weights,
  read(row, values) {
    for (let j = 0; j < columns.length; j++) values[j] = columns[j][row];
  },
});

/**
 * The coefficients that minimise Σ w (y − Xβ)², for finite values. For an intercept, give a column of ones.
 * Columns that are combinations of earlier ones are listed in `dropped`, and get a coefficient of zero.
 */
export function leastSquares(
  columns: ArrayLike<number>[],
  y: ArrayLike<number>,
  { weights, method = "qr" }: { weights?: ArrayLike<number>; method?: Method } = {},
) {
  const rows = rowsOfColumns([...columns, y], weights);
  const indices = range(columns.length);
  const data = finish(compress(rows, method === "cholesky"));
  const { reduction, beta, variances, sse } = finish(solveColumns(rows, data, indices, method));
  const { kept } = reduction;
  const spread = (values: ArrayLike<number>) =>
    Float64Array.from(indices, (j) => values[kept.indexOf(j)] ?? 0);
  return {
    coefficients: spread(beta),
    stdErrors: spread(variances.map((variance) => Math.sqrt((variance * sse) / (y.length - kept.length)))),
    dropped: indices.filter((j) => !kept.includes(j)),
    sse,
  };
}
