import { type Column, numberColumn, textColumn } from "../runtime/column";
import { freshName } from "../runtime/fresh-name";
import { areDoubles, type Scalar } from "./scalar";
import { writeScalar } from "./scalar-text";
import { eachEntry, storedIn } from "./sparse";
import { at, type Dense, type Sparse } from "./value";

const MAX_TABLE_COLUMNS = 500;

/** What is not a double becomes text that `matrix` reads back. */
const columnOf = (name: string, data: Scalar[]): Column =>
  areDoubles(data)
    ? numberColumn(name, data)
    : textColumn(
        name,
        data.map((x) => writeScalar(x)),
      );

/** A matrix keeps its shape. Tensors, and sparse or very wide matrices, get a row for each value. */
export function tableOf(a: Dense | Sparse): Column[] {
  const [n, m, sheets = 1] = a.shape;
  if (a.kind === "dense" && a.shape.length < 2) return [columnOf("value", a.data)];
  if (a.kind === "dense" && a.shape.length === 2 && m <= MAX_TABLE_COLUMNS) {
    const taken = new Set<string>();
    return Array.from({ length: m }, (_, j) =>
      columnOf(
        freshName(a.columns?.[j] ?? `c${j + 1}`, taken),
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
    columnOf("value", storedIn(a)),
  ];
}
