import { mean, sum } from "../../numeric/summary";
import { isMissing, type Column } from "../../runtime/column";
import { groupBy } from "../../runtime/graph/sparse-rows";
import { pick } from "../parts/columns";
import type { TablesSource } from "./kinds/tables";

/**
 * Gives a function that leaves one value for each of `count` nodes, where row i belongs to `nodes[i]`, or to none if
 * that is -1. Missing values are passed over, and what cannot be summed or averaged keeps its first value.
 */
export function mergeRepeats(nodes: Int32Array, count: number, policy: TablesSource["repeats"]) {
  if (nodes.length === count && nodes.every((node, row) => node === row)) return (column: Column) => column;
  const { offsets, order } = groupBy(
    nodes.map((node) => (node < 0 ? count : node)),
    count + 1,
  );
  return (column: Column): Column => {
    const known = (node: number) => {
      const rows: number[] = [];
      for (let at = offsets[node]; at < offsets[node + 1]; at++)
        if (!isMissing(column, order[at])) rows.push(order[at]);
      return rows;
    };
    if (
      (column.type === "integer" || column.type === "number") &&
      ["sum", "mean", "median"].includes(policy)
    ) {
      const values = new Float64Array(count).map((_, node) => {
        const own = known(node).map((row) => column.values[row]);
        if (own.length === 0) return NaN;
        if (policy === "median")
          return (own.sort((a, b) => a - b)[own.length >> 1] + own[(own.length - 1) >> 1]) / 2;
        return policy === "mean" ? mean(own) : sum(own);
      });
      return { ...column, type: policy === "sum" ? column.type : "number", values };
    }
    const value = (row: number) =>
      column.type === "text" ? column.levels[column.codes[row]] : column.values[row];
    const beats = (row: number, best: number) =>
      policy === "min"
        ? value(row) < value(best)
        : policy === "max"
          ? value(row) > value(best)
          : policy === "last";
    const chosen = new Int32Array(count).fill(-1);
    for (let row = 0; row < nodes.length; row++) {
      const node = nodes[row];
      if (node >= 0 && !isMissing(column, row) && (chosen[node] < 0 || beats(row, chosen[node])))
        chosen[node] = row;
    }
    return pick(column, chosen);
  };
}
