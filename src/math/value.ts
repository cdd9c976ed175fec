import { digits, isBig, isFraction } from "./library";
import { fail, real, type Scalar } from "./scalar";
import { MAX_VALUES, type InputTable } from "./types";

/** A number (no axes), vector, matrix or three-way tensor. The last index runs fastest. */
export interface Dense {
  kind: "dense";
  shape: number[];
  data: Scalar[];
  columns?: string[];
  shownAs?: "truth" | "heat";
}

/** Each row maps a column to a value other than zero. */
export interface Sparse {
  kind: "sparse";
  shape: number[];
  rows: Map<number, Scalar>[];
  shownAs?: "heat";
}

export type Value =
  | Dense
  | Sparse
  | { kind: "parts"; parts: Map<string, Value> }
  | { kind: "text"; text: string }
  | { kind: "except"; positions: Dense }
  | { kind: "function"; call(args: Value[]): Value }
  | ({ kind: "table" } & InputTable);

export type Rows = Scalar[][];

const MAX_HELD = 5 * MAX_VALUES;
const MAX_EXACT_VALUES = 250_000;

export const sizeText = (shape: number[]) => shape.map((n) => n.toLocaleString("en-US")).join(" × ");
export const countOf = (shape: number[]) => shape.reduce((a, b) => a * b, 1);

export function describe(value: Value): string {
  if (value.kind === "sparse") return `a sparse ${sizeText(value.shape)} matrix`;
  if (value.kind === "parts") return `a result in parts (${[...value.parts.keys()].join(", ")})`;
  if (value.kind === "except") return "a list of positions to leave out";
  if (value.kind !== "dense") return value.kind === "text" ? "text" : `a ${value.kind}`;
  const size = sizeText(value.shape);
  return ["a number", `a vector of ${size}`, `a ${size} matrix`, `a ${size} tensor`][value.shape.length];
}

/** Counts values that are alive together, each of which may be within its own limit. */
export function tally(advice: string) {
  let held = 0;
  return (value: Value): Value => {
    if (value.kind === "dense") held += value.data.length;
    if (value.kind === "sparse") held += value.rows.reduce((sum, row) => sum + row.size + 1, 0);
    return held > MAX_HELD
      ? fail(`Over ${sizeText([MAX_HELD])} values at once are too many. ${advice}`)
      : value;
  };
}

export function checkSize(shape: number[], limit = MAX_VALUES) {
  if (shape.length > 3) fail("A tensor has at most three axes.");
  if (countOf(shape) === 0) fail("The result would be empty.");
  if (countOf(shape) > limit)
    fail(
      `${sizeText(shape)} values are too many: the limit is ${sizeText([limit])}. Use fewer, or a sparse matrix.`,
    );
}

/** Every dense value is made here, after its size is checked. */
export function build(shape: number[], valueAt: (i: number, j: number, k: number) => Scalar): Dense {
  checkSize(shape);
  const [rows = 1, columns = 1, sheets = 1] = shape;
  const data: Scalar[] = [];
  let exact = 0;
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++)
      for (let k = 0; k < sheets; k++) {
        const x = valueAt(i, j, k);
        if (typeof x !== "number" && (isBig(x) || isFraction(x)) && ++exact > MAX_EXACT_VALUES)
          checkSize(shape, MAX_EXACT_VALUES);
        data.push(x);
      }
  return { kind: "dense", shape, data };
}

export const scalar = (x: Scalar): Dense => ({ kind: "dense", shape: [], data: [x] });
export const truth = (holds: boolean): Dense => ({ ...scalar(Number(holds)), shownAs: "truth" });
export const vector = (data: Scalar[]) => build([data.length], (i) => data[i]);
export const fromRows = (rows: Rows) => build([rows.length, rows[0]?.length ?? 0], (i, j) => rows[i][j]);
export const identity = (n: number, m = n) => build([n, m], (i, j) => Number(i === j));
export const partsOf = (parts: Record<string, Value>): Value => ({
  kind: "parts",
  parts: new Map(Object.entries(parts)),
});
export const at = ({ shape, data }: Dense, i: number, j = 0, k = 0) =>
  data[(i * (shape[1] ?? 1) + j) * (shape[2] ?? 1) + k];

export function rowsOf({ shape: [n, m = 1], data }: Dense): Rows {
  return Array.from({ length: n }, (_, i) => data.slice(i * m, (i + 1) * m));
}

export function dense(value: Value): Dense {
  if (value.kind === "dense") return value;
  if (value.kind === "sparse") return build(value.shape, (i, j) => value.rows[i].get(j) ?? 0);
  if (value.kind === "table")
    fail(`"${value.name}" is a table. Write matrix(…) around it to get its numbers.`);
  return fail(`Expected numbers, but got ${describe(value)}.`);
}

export const arrayOf = (value: Value) => (value.kind === "sparse" ? value : dense(value));
export const isScalar = (value: Value): value is Dense & { shape: [] } =>
  value.kind === "dense" && value.shape.length === 0;
export const scalarOf = (value: Value) =>
  isScalar(value) ? value.data[0] : fail(`Expected one number, but got ${describe(value)}.`);

export function whole(value: Value, least = 1): number {
  const n = real(scalarOf(value));
  if (!Number.isInteger(n)) fail(`Expected a whole number, but got ${n}.`);
  return n >= least ? n : fail(`Expected ${least} or more, but got ${n}.`);
}

/** A vector counts as one column. */
export function matrixOf(value: Value): Dense {
  const a = dense(value);
  if (a.shape.length > 2) fail(`Expected a matrix, but got ${describe(a)}. Take a sheet, as in T[:, :, 1].`);
  return { ...a, shape: [a.shape[0] ?? 1, a.shape[1] ?? 1] };
}

export function vectorOf(value: Value): Scalar[] {
  const a = dense(value);
  return a.shape.filter((n) => n > 1).length <= 1
    ? a.data
    : fail(`Expected a vector, but got ${describe(a)}.`);
}

export function sideOf(value: Value): number {
  const [n = 1, m = 1, sheets] = arrayOf(value).shape;
  return n === m && !sheets ? n : fail(`Expected a square matrix, but got ${describe(value)}.`);
}

function isFiniteScalar(x: Scalar): boolean {
  return typeof x === "number" ? Number.isFinite(x) : isFraction(x) || !/NaN|Inf/.test(String(x));
}

export function finite(a: Dense): Dense {
  return a.data.every(isFiniteScalar)
    ? a
    : fail("The matrix holds NaN or infinite values. Remove them first.");
}

/** The relative rounding error of arithmetic on these values: 0 for fractions. */
export function roundoff(data: Scalar[]): number {
  const isExact = (x: Scalar) => isFraction(x) || isBig(x) || Number.isInteger(x);
  if (!data.every(isExact)) return Number.EPSILON;
  return data.some(isBig) ? 10 ** Math.max(1 - digits, -300) : data.some(isFraction) ? 0 : Number.EPSILON;
}
