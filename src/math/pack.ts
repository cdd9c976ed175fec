import { areDoubles, type Scalar } from "./scalar";
import { packScalar, unpackScalar } from "./scalar-text";
import { buildSparse, eachEntry, entriesOf } from "./sparse";
import type { Packed } from "./types";
import type { Value } from "./value";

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
