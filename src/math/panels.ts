import { plural } from "../runtime/errors";
import { pick } from "./indexing";
import { isBig, isComplex, isFraction } from "./library";
import { magnitude, real, type Scalar } from "./scalar";
import { writeScalar } from "./scalar-text";
import { eachEntry, isTridiagonal, storedIn } from "./sparse";
import type { Panel } from "./types";
import { at, dense, type Dense, describe, scalar, sizeText, type Sparse, type Value } from "./value";

const SHOWN = { rows: 50, columns: 20, sheets: 6, heat: 100, digits: 6, scalarDigits: 14 };

function kindOf(data: Scalar[]): string[] {
  return data.some(isComplex)
    ? ["complex"]
    : data.some(isBig)
      ? ["high precision"]
      : data.some(isFraction)
        ? ["exact"]
        : [];
}

/** Each block shows its value of largest size, so that a thin band stays visible. */
function heatOf(a: Dense | Sparse, n: number, m: number, byModulus: boolean): Panel["heat"] {
  const [rows, columns] = [Math.min(n, SHOWN.heat), Math.min(m, SHOWN.heat)];
  const values = Array<number>(rows * columns).fill(0);
  let largest = 0;
  const note = (i: number, j: number, x: Scalar) => {
    const value = byModulus ? magnitude(x) : real(x);
    const block = Math.floor((i * rows) / n) * columns + Math.floor((j * columns) / m);
    if (Math.abs(value) > Math.abs(values[block])) values[block] = value;
    if (Number.isFinite(value)) largest = Math.max(largest, Math.abs(value));
  };
  if (a.kind === "sparse") eachEntry(a, note);
  else a.data.forEach((x, place) => note(Math.floor(place / m), place % m, x));
  return { rows, columns, values, largest };
}

function matrixPanel(a: Dense | Sparse, title?: string): Panel {
  const isVector = a.shape.length === 1;
  const [n, m] = isVector ? [1, a.shape[0]] : a.shape;
  const stored = storedIn(a);
  const kind = kindOf(stored);
  const storage =
    a.kind === "sparse"
      ? [isTridiagonal(a) ? "symmetric tridiagonal" : "sparse", `${plural(stored.length, "value")} stored`]
      : [];
  const read = (i: number, j: number) =>
    a.kind === "sparse" ? (a.rows[i].get(j) ?? 0) : isVector ? a.data[j] : at(a, i, j);
  const columns = Array.from(
    { length: Math.min(m, SHOWN.columns) },
    (_, j) => (a.kind === "dense" && a.columns?.[j]) || String(j + 1),
  );
  const rows = Array.from({ length: Math.min(n, SHOWN.rows) }, (_, i) =>
    columns.map((_, j) => writeScalar(read(i, j), SHOWN.digits)),
  );
  return {
    title,
    summary: [isVector ? `vector of ${sizeText(a.shape)}` : sizeText(a.shape), ...kind, ...storage].join(
      ", ",
    ),
    grid: { columns, rows, isCut: rows.length < n || columns.length < m },
    heat: heatOf(a, n, m, kind[0] === "complex"),
    prefersHeat: a.shownAs === "heat",
  };
}

export function panelsOf(value: Value, title?: string): Panel[] {
  if (value.kind === "parts") return [...value.parts].flatMap(([name, part]) => panelsOf(part, name));
  if (value.kind === "text") return [{ summary: "", text: value.text }];
  if (value.kind === "function" || value.kind === "except") return [{ summary: describe(value), text: "" }];
  const a = value.kind === "sparse" ? value : dense(value);
  if (a.kind === "dense" && a.shape.length === 0) {
    const text = a.shownAs === "truth" ? String(a.data[0] === 1) : writeScalar(a.data[0], SHOWN.scalarDigits);
    return [{ title, summary: kindOf(a.data).join(), text }];
  }
  if (a.shape.length < 3) return [matrixPanel(a, title)];
  return Array.from({ length: Math.min(a.shape[2], SHOWN.sheets) }, (_, k) =>
    matrixPanel(
      { ...dense(pick(a, [undefined, undefined, scalar(k + 1)])), shownAs: a.shownAs },
      `Sheet ${k + 1} of ${a.shape[2]}`,
    ),
  );
}
