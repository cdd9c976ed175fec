import { numberColumn, textColumn, type Column } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import { countUp, groupBy } from "../../runtime/graph/sparse-rows";
import { freshName } from "../../runtime/fresh-name";
import { integers } from "../parts/columns";
import { textsOf } from "../parts/find";
import { floatsAt } from "../parts/keep";
import { groupsOf } from "../parts/merge";
import { firstAlike } from "../parts/pairs";
import { nodeNames, sumsBy, type Flat } from "./flat";
import type { Measured } from "./kind";

export const MAX_DENSE = 500;
const MAX_ENTRIES = 5_000_000;

export function checkEntries(count: number): void {
  if (count > MAX_ENTRIES)
    throw new InputError(
      "The matrix has more than 5 million entries that are not 0. Take a subgraph first, or one relation.",
    );
}

/** One entry for each place, in row order, without zeros. */
export function summed({ size, from, to, weights }: Flat): Flat {
  const { heads, of } = groupsOf(firstAlike([from, to]));
  const sums = sumsBy(of, heads.length, weights);
  const kept = groupBy(
    heads.map((entry) => from[entry]),
    size,
  ).order.filter((group) => sums[group] !== 0);
  return {
    size,
    from: kept.map((group) => from[heads[group]]),
    to: kept.map((group) => to[heads[group]]),
    weights: floatsAt(sums, kept),
  };
}

/** Rows are nodes. Columns are nodes too, unless there are `edges` of them. */
export function matrixTable(
  name: string,
  graph: Graph,
  entries: Flat,
  layout: string,
  edges?: number,
): Measured {
  const { size, from, to, weights } = summed(entries);
  checkEntries(from.length);
  const named = nodeNames(graph);
  if (layout === "entries" || Math.max(size, edges ?? 0) > MAX_DENSE) {
    const table: Column[] = [
      integers(
        "row",
        from.map((row) => row + 1),
      ),
      integers(
        "column",
        to.map((column) => column + 1),
      ),
      numberColumn("value", weights),
      named("row_node", from),
    ];
    if (edges === undefined) table.push(named("column_node", to));
    const notes =
      layout === "entries"
        ? []
        : [`With over ${MAX_DENSE} rows or columns, the table lists the entries that are not 0.`];
    return { tables: { [name]: table }, notes };
  }
  const [nodes, taken] = [named("node", countUp(size)), new Set(["node"])];
  const headers =
    edges === undefined ? textsOf(nodes) : Array.from({ length: edges }, (_, edge) => `e${edge + 1}`);
  const columns = headers.map((header) =>
    numberColumn(freshName(header || "blank", taken), new Float64Array(size)),
  );
  weights.forEach((value, entry) => (columns[to[entry]].values[from[entry]] = value));
  // A math cell would take names such as 3 or 2/3 for a column of the matrix.
  const labels = textsOf(nodes).map((label) => (/^[-+.]*\d/.test(label) ? `#${label}` : label));
  return { tables: { [name]: [textColumn("node", labels), ...columns] } };
}
