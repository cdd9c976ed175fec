import { columnLength, valueAt, type Column } from "../../runtime/column";
import type { Attributed, EdgeSet, NodeSet, SparseAttribute } from "../../runtime/graph/graph";
import { columnNamed, sizeOf } from "./find";
import { joinFloats, joinInts } from "./pairs";

/** The narrowest type that holds the values of all these columns. */
export function stackedType(parts: (Column | number)[]): Column["type"] {
  const types = [...new Set(parts.flatMap((part) => (typeof part === "number" ? [] : part.type)))];
  const within = (...allowed: string[]) => types.every((type) => allowed.includes(type));
  if (types.length === 1) return types[0];
  if (within("integer", "number")) return "number";
  return within("date", "timestamp") ? "timestamp" : "text";
}

/** One column below the other. A number stands for so many missing values, and types that clash become text. */
export function stackColumns(name: string, parts: (Column | number)[]): Column {
  const type = stackedType(parts);
  if (type !== "text") {
    const values = parts.map((part) =>
      typeof part === "number" ? new Float64Array(part).fill(NaN) : part.type === "text" ? [] : part.values,
    );
    return { name, type, values: joinFloats(values) };
  }
  const levels = new Map<string, number>();
  const codeOf = (level: string) => levels.get(level) ?? levels.set(level, levels.size).size - 1;
  const codes = parts.map((part) => {
    if (typeof part === "number") return new Int32Array(part).fill(-1);
    return new Int32Array(columnLength(part)).map((_, row) => {
      const value = valueAt(part, row);
      return value === null ? -1 : codeOf(String(value));
    });
  });
  return { name, type, codes: joinInts(codes), levels: [...levels.keys()] };
}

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

export function stackAttributes(sets: Attributed[], counts: number[]): Attributed {
  const namesOf = (named: { name: string }[]) => [...new Set(named.map(({ name }) => name))];
  const sparse = namesOf(sets.flatMap((set) => set.sparse ?? [])).map((name) =>
    stackSparse(name, sets, counts),
  );
  return {
    attributes: namesOf(sets.flatMap((set) => set.attributes)).map((name) =>
      stackColumns(
        name,
        sets.map((set, at) => columnNamed(set, name) ?? counts[at]),
      ),
    ),
    ...(sparse.length > 0 && { sparse }),
  };
}

export function stackWithIds(sets: (Attributed & { ids: Column })[]) {
  return {
    ...stackAttributes(sets, sets.map(sizeOf)),
    ids: stackColumns(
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

/** New edges have no attributes. */
export function appendEdges(
  set: EdgeSet,
  from: ArrayLike<number>,
  to: ArrayLike<number>,
  weight = 1,
): EdgeSet {
  const weights = weight === 1 ? undefined : new Float64Array(from.length).fill(weight);
  return stackEdges([
    set,
    { ...set, attributes: [], sparse: [], from: Int32Array.from(from), to: Int32Array.from(to), weights },
  ]);
}

export const edgeKey = (set: EdgeSet) => JSON.stringify([set.source, set.relation, set.target]);
