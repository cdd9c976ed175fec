import { Cholesky } from "../cholesky";
import { finiteFields } from "../finite";
import { dot } from "../vectors";
import { measuresOf, sumOfSquares, type Regression } from "./measures";
import { reduce, type Reduction } from "./reduction";
import type { Work } from "./rows";

type Criterion = "aic" | "bic" | "adjustedR2";

interface Search {
  selection: "forward" | "backward" | "stepwise";
  criterion: Criterion;
  /** No term is added that would make more coefficients than this. */
  maxCoefficients?: number;
}

export type SelectionStep = {
  step: number;
  action: "start" | "add" | "remove";
  term: string | null;
  /** In the model after this step, not counting the intercept. */
  terms: number;
} & Record<Criterion | "r2", number | null>;

interface Move {
  action: "add" | "remove";
  term: string;
  columns: number[];
  sse: number;
}

/** Gives the squared error without some of the fit's columns: it grows by βᵀV⁻¹β, over those columns. */
function errorWithout(fit: Reduction) {
  const [beta, inverse] = [fit.solve(fit.effects), fit.inverseRows()];
  return (columns: number[]) => {
    const places = columns.map((column) => fit.kept.indexOf(column));
    const covariance = places.flatMap((a) => places.map((b) => dot(inverse[a], inverse[b])));
    const own = places.map((place) => beta[place]);
    return fit.sse + dot(own, new Cholesky(covariance, places.length, 0).solve(own));
  };
}

/** Makes the best single change for as long as one improves the measure. Stepwise starts empty, and may do either. */
export function* selectTerms(
  regression: Regression,
  terms: { name: string; columns: number[] }[],
  { selection, criterion, maxCoefficients = Infinity }: Search,
): Work<{ columns: number[]; path: SelectionStep[]; notes: string[] }> {
  const { data, intercept } = regression;
  const notes: string[] = [];
  const constant = intercept ? [0] : [];
  const measures = measuresOf(regression);
  // Once a fit is exact, differences in its error are rounding, and must not attract more terms.
  const exact = 1e-24 * sumOfSquares(regression, -1);
  function cost(sse: number, count: number) {
    const value = measures(Math.max(sse, exact), count)[criterion];
    return Number.isNaN(value)
      ? Infinity
      : criterion === "adjustedR2"
        ? Math.log(Math.max(1 - value, 1e-15))
        : value;
  }

  let fit = reduce(data, [
    ...constant,
    ...(selection === "backward" ? terms.flatMap(({ columns }) => columns) : []),
  ]);
  const inFit = (columns: number[]) => columns.filter((column) => fit.kept.includes(column));
  const collinear =
    selection === "backward" ? terms.filter(({ columns }) => inFit(columns).length === 0) : [];
  const chosen = () => terms.filter(({ columns }) => inFit(columns).length > 0);
  const path: SelectionStep[] = [];
  function record(action: SelectionStep["action"], term: string | null) {
    const { r2, adjustedR2, aic, bic } = measures(fit.sse, fit.kept.length);
    path.push({
      step: path.length,
      action,
      term,
      terms: chosen().length,
      ...finiteFields({ r2, adjustedR2, aic, bic }),
    });
  }

  record("start", null);
  search: while (path.length <= 4 * terms.length) {
    const without = selection === "forward" ? undefined : errorWithout(fit);
    let best: Move | undefined;
    let least = cost(fit.sse, fit.kept.length) - 1e-9;
    for (const { name: term, columns } of terms) {
      const present = inFit(columns);
      let move: Move | undefined;
      if (present.length > 0)
        move = without && { action: "remove", term, columns: present, sse: without(present) };
      else if (selection !== "backward" && fit.kept.length + columns.length <= maxCoefficients) {
        const { added, sse } = fit.tryAdding(columns);
        move = { action: "add", term, columns: added, sse };
      }
      const value = move
        ? cost(move.sse, fit.kept.length + (move.action === "add" ? 1 : -1) * move.columns.length)
        : Infinity;
      if (value < least) [best, least] = [move, value];
      if (!(yield Math.min(1, path.length / terms.length))) {
        notes.push("Selection was stopped, so a better set of terms may exist.");
        break search;
      }
    }
    if (!best) break;
    const { action, term, columns } = best;
    if (action === "add") columns.forEach((column) => fit.add(column));
    else
      fit = reduce(
        data,
        fit.kept.filter((column) => !columns.includes(column)),
      );
    record(action, term);
  }
  for (const { name } of collinear)
    notes.push(`Dropped "${name}" before selection: it is a combination of earlier terms.`);
  return { columns: [...constant, ...chosen().flatMap(({ columns }) => columns)], path, notes };
}
