import { indicesWhere } from "../../numeric/summary";
import type { Column } from "../../runtime/column";
import type { Attributed, EdgeSet } from "../../runtime/graph/graph";
import { firstAlike, placesOf } from "./pairs";

export type Policy = "first" | "last" | "sum" | "mean" | "min" | "max";

const COMBINE: Record<Policy, (sofar: number, next: number) => number> = {
  first: (sofar) => sofar,
  last: (_, next) => next,
  sum: (sofar, next) => sofar + next,
  mean: (sofar, next) => sofar + next,
  min: Math.min,
  max: Math.max,
};

/** `heads` has the first row of each group, and `of` each row's group. */
export interface Groups {
  heads: Int32Array;
  of: Int32Array;
}

/** From each row's first row of its kind. */
export function groupsOf(first: Int32Array): Groups {
  const heads = indicesWhere(first.length, (row) => first[row] === row);
  const places = placesOf(heads, first.length);
  return { heads, of: first.map((row) => places[row]) };
}

/** Passes over missing values. */
function mergeValues(values: Float64Array, { heads, of }: Groups, policy: Policy): Float64Array {
  const [merged, counts] = [new Float64Array(heads.length).fill(NaN), new Int32Array(heads.length)];
  values.forEach((value, row) => {
    if (!Number.isNaN(value))
      merged[of[row]] = counts[of[row]]++ ? COMBINE[policy](merged[of[row]], value) : value;
  });
  return policy === "mean" ? merged.map((sum, group) => sum / counts[group]) : merged;
}

function mergeColumn(column: Column, groups: Groups, policy: Policy): Column {
  if (column.type === "text") {
    const codes = new Int32Array(groups.heads.length).fill(-1);
    column.codes.forEach((code, row) => {
      if (code >= 0 && (policy === "last" || codes[groups.of[row]] < 0)) codes[groups.of[row]] = code;
    });
    return { ...column, codes };
  }
  const adds = policy === "sum" || policy === "mean";
  if (adds && column.type !== "integer" && column.type !== "number")
    return { ...column, values: mergeValues(column.values, groups, "first") };
  return {
    ...column,
    type: policy === "mean" ? "number" : column.type,
    values: mergeValues(column.values, groups, policy),
  };
}

export function mergeAttributes(
  { attributes, sparse, times }: Attributed,
  groups: Groups,
  policy: Policy,
): Attributed {
  return {
    attributes: attributes.map((column) => mergeColumn(column, groups, policy)),
    // What is made of several rows is known once the last of them is.
    ...(times && {
      times: {
        ...times,
        known: mergeValues(times.known, groups, "max"),
        cutoff: mergeValues(times.cutoff, groups, "min"),
      },
    }),
    ...(sparse && {
      sparse: sparse.map((each) => {
        const rows = each.rows.map((row) => groups.of[row]);
        const entries = groupsOf(firstAlike([rows, each.columns]));
        return {
          ...each,
          rows: entries.heads.map((entry) => rows[entry]),
          columns: entries.heads.map((entry) => each.columns[entry]),
          values: mergeValues(each.values, entries, policy),
        };
      }),
    }),
  };
}

export function mergeEdgeGroups(set: EdgeSet, groups: Groups, weights: Policy, attributes: Policy): EdgeSet {
  return {
    ...set,
    ...mergeAttributes(set, groups, attributes),
    from: groups.heads.map((edge) => set.from[edge]),
    to: groups.heads.map((edge) => set.to[edge]),
    ...(set.weights && { weights: mergeValues(set.weights, groups, weights) }),
  };
}
