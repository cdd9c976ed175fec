import { compress } from "../../numeric/least-squares/compress";
import { reduce } from "../../numeric/least-squares/reduction";
import { finish } from "../../numeric/least-squares/rows";
import { dot, norm, range } from "../../numeric/vectors";
import type { LinearParams } from "./schema";

/** The columns left by making the best single change while one improves the criterion. The first `fixed` always stay. */
export function selectColumns(
  columns: Float64Array[],
  y: Float64Array,
  fixed: number,
  { selection, criterion }: LinearParams,
): number[] {
  const all = range(columns.length);
  if (selection === "none") return all;
  const table = [...columns, y];
  const read = (row: number, into: Float64Array) => table.forEach((column, j) => (into[j] = column[row]));
  const data = finish(compress({ count: y.length, width: table.length, read }, false));
  const n = y.length;
  // Once a fit is exact, differences in its error are rounding, and must not attract more terms.
  const exact = 1e-24 * dot(y, y) + Number.MIN_VALUE;
  const measure = (sse: number, size: number) =>
    n * Math.log(Math.max(sse, exact)) + (criterion === "aic" ? 2 : Math.log(n)) * size;

  let chosen = selection === "backward" ? all : range(fixed);
  for (let last = Infinity; ;) {
    const fit = reduce(data, chosen);
    const { kept, sse } = fit;
    const current = measure(sse, kept.length);
    if (!(current < last)) return kept;
    last = current;
    let best = { value: current - 1e-9, columns: kept };
    const consider = (next: number[], error: number) => {
      const value = measure(error, next.length);
      if (value < best.value) best = { value, columns: next };
    };
    if (selection !== "backward" && kept.length + 2 < n)
      for (const j of all) if (!kept.includes(j)) consider([...kept, j], reduce(data, [...kept, j]).sse);
    if (selection !== "forward") {
      const [beta, inverse] = [fit.solve(fit.effects), fit.inverseRows()];
      kept.forEach(
        (j, at) => j >= fixed && consider(kept.toSpliced(at, 1), sse + (beta[at] / norm(inverse[at])) ** 2),
      );
    }
    chosen = best.columns.toSorted((a, b) => a - b);
  }
}
