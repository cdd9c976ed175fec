import { numberColumn, textColumn, type Column } from "../runtime/column";
import type { Scalar } from "./scalar";
import { packScalar, unpackScalar, writeScalar } from "./scalar-text";
import { buildSparse, eachEntry, entriesOf } from "./sparse";
import type { Packed } from "./types";
import { at, type Dense, type Sparse, type Value } from "./value";

const MAX_TABLE_COLUMNS = 500;

const areDoubles = (data: Scalar[]): data is number[] => data.every((x) => typeof x === "number");
const packAll = (data: Scalar[]) => (areDoubles(data) ? Float64Array.from(data) : data.map(packScalar));

export function pack(value: Value): Packed | undefined {
  if (value.kind === "dense")
    return { kind: "dense", shape: value.shape, columns: value.columns, data: packAll(value.data) };
  if (value.kind === "parts")
    return { kind: "parts", parts: new Map([...value.parts].map(([name, part]) => [name, pack(part)!])) };
  if (value.kind !== "sparse") return undefined;
  const places: number[] = [];
  eachEntry(value, (i, j) => places.push(i, j));
  return {
    kind: "sparse",
    shape: value.shape,
    places: Float64Array.from(places),
    data: packAll(entriesOf(value)),
  };
}

export function unpack(packed: Packed): Value {
  if (packed.kind === "parts")
    return { kind: "parts", parts: new Map([...packed.parts].map(([name, part]) => [name, unpack(part)])) };
  const data = Array.from<number | string, Scalar>(packed.data, unpackScalar);
  if (packed.kind === "dense") return { ...packed, data };
  return buildSparse(packed.shape, (put) =>
    data.forEach((x, n) => put(packed.places[2 * n], packed.places[2 * n + 1], x)),
  );
}

/** What is not a double becomes text that `matrix` reads back. */
const columnOf = (name: string, data: Scalar[]): Column =>
  areDoubles(data)
    ? numberColumn(name, data)
    : textColumn(
        name,
        data.map((x) => writeScalar(x)),
      );

/** Tables ignore case, so `a` after `A` becomes `a_2`. */
export function unusedName(wish: string, taken: Set<string>): string {
  let name = wish;
  for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${wish}_${n}`;
  taken.add(name.toLowerCase());
  return name;
}

/** A matrix keeps its shape. Tensors, and sparse or very wide matrices, get a row for each value. */
export function tableOf(a: Dense | Sparse): Column[] {
  const [n, m, sheets = 1] = a.shape;
  if (a.kind === "dense" && a.shape.length < 2) return [columnOf("value", a.data)];
  if (a.kind === "dense" && a.shape.length === 2 && m <= MAX_TABLE_COLUMNS) {
    const taken = new Set<string>();
    return Array.from({ length: m }, (_, j) =>
      columnOf(
        unusedName(a.columns?.[j] ?? `c${j + 1}`, taken),
        Array.from({ length: n }, (_, i) => at(a, i, j)),
      ),
    );
  }
  const places = a.shape.map((): number[] => []);
  const note = (...place: number[]) => places.forEach((list, axis) => list.push(place[axis] + 1));
  if (a.kind === "sparse") eachEntry(a, (i, j) => note(i, j));
  else a.data.forEach((_, p) => note(Math.floor(p / sheets / m), Math.floor(p / sheets) % m, p % sheets));
  return [
    ...places.map((list, axis): Column => ({
      ...numberColumn(["row", "column", "sheet"][axis], list),
      type: "integer",
    })),
    columnOf("value", a.kind === "sparse" ? entriesOf(a) : a.data),
  ];
}
