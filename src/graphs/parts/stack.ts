import type { Column } from "../../runtime/column";
import type { Attributed, EdgeSet, NodeSet, SparseAttribute } from "../../runtime/graph/graph";
import { stack, stackTables } from "./columns";
import { sizeOf } from "./find";
import { joinFloats, joinInts } from "./pairs";

function stackSparse(name: string, sets: Attributed[], counts: number[]): SparseAttribute {
  const keys = new Map<string, number>();
  let end = 0;
  const parts = sets.flatMap((set, at) => {
    const start = end;
    end += counts[at];
    const part = set.sparse?.find((each) => each.name === name);
    if (!part) return [];
    const places = part.keys.map((key) => keys.get(key) ?? keys.set(key, keys.size).size - 1);
    return {
      rows: part.rows.map((row) => row + start),
      columns: part.columns.map((key) => places[key]),
      values: part.values,
    };
  });
  return {
    name,
    keys: [...keys.keys()],
    rows: joinInts(parts.map((part) => part.rows)),
    columns: joinInts(parts.map((part) => part.columns)),
    values: joinFloats(parts.map((part) => part.values)),
  };
}

function stackAttributes(sets: Attributed[], counts: number[]): Attributed {
  const names = new Set(sets.flatMap((set) => set.sparse ?? []).map(({ name }) => name));
  const sparse = [...names].map((name) => stackSparse(name, sets, counts));
  const column = sets.find(({ times }) => times)?.times!.column;
  const joined = (name: "known" | "cutoff") =>
    joinFloats(sets.map(({ times }, at) => times?.[name] ?? new Float64Array(counts[at]).fill(NaN)));
  return {
    attributes: stackTables(sets.map((set, at) => ({ columns: set.attributes, length: counts[at] }))),
    ...(sparse.length > 0 && { sparse }),
    ...(column && { times: { column, known: joined("known"), cutoff: joined("cutoff") } }),
  };
}

export function stackWithIds(sets: (Attributed & { ids: Column })[]) {
  return {
    ...stackAttributes(sets, sets.map(sizeOf)),
    ids: stack(
      sets[0].ids.name,
      sets.map((set) => set.ids),
    ),
  };
}

export function stackNodes(sets: NodeSet[]): NodeSet {
  return {
    type: sets[0].type,
    ...stackWithIds(sets),
    ...(sets[0].graph && { graph: joinInts(sets.map((set) => set.graph!)) }),
  };
}

export const weightsOf = (set: EdgeSet) => set.weights ?? new Float64Array(set.from.length).fill(1);

export function stackEdges(sets: EdgeSet[]): EdgeSet {
  return {
    ...sets[0],
    ...stackAttributes(
      sets,
      sets.map((set) => set.from.length),
    ),
    from: joinInts(sets.map((set) => set.from)),
    to: joinInts(sets.map((set) => set.to)),
    ...(sets.some((set) => set.weights) && { weights: joinFloats(sets.map(weightsOf)) }),
  };
}

/** New edges have no attributes, and no time. */
export function appendEdges(
  set: EdgeSet,
  from: ArrayLike<number>,
  to: ArrayLike<number>,
  weight = 1,
): EdgeSet {
  const weights = weight === 1 ? undefined : new Float64Array(from.length).fill(weight);
  return stackEdges([
    set,
    {
      ...set,
      attributes: [],
      sparse: [],
      times: undefined,
      from: Int32Array.from(from),
      to: Int32Array.from(to),
      weights,
    },
  ]);
}

export const edgeKey = (set: EdgeSet) => JSON.stringify([set.source, set.relation, set.target]);

/** The items that share a key, in the order in which the keys first appear. */
export function groupAlike<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}
