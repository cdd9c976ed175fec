import type { Column } from "../../runtime/column";
import { quotedList } from "../../runtime/errors";
import { fail, type Mode, type Scalar } from "../scalar";
import { readScalar } from "../scalar-text";
import type { InputTable } from "../types";
import { arrayOf, build, describe, matrixOf, vector, vectorOf } from "../value";
import { textOf, type Builtin, type Builtins } from "./kind";

function holdsNumbers(column: Column): boolean {
  if (column.type !== "text") return column.type === "number" || column.type === "integer";
  return (
    column.levels.length > 0 && column.levels.every((level) => readScalar(level, "double") !== undefined)
  );
}

function readerOf(column: Column, mode: Mode): (row: number) => Scalar {
  const missing = (row: number) =>
    fail(`"${column.name}" has no value in row ${row + 1}. Filter or fill such rows in a steps cell first.`);
  if (column.type !== "text")
    return (row) => (Number.isNaN(column.values[row]) ? missing(row) : column.values[row]);
  const levels = column.levels.map(
    (level) =>
      readScalar(level, mode) ??
      fail(`"${column.name}" holds "${level.slice(0, 40)}", which is not a number.`),
  );
  return (row) => levels[column.codes[row]] ?? missing(row);
}

function columnOf(table: InputTable, name: string): Column {
  return (
    table.columns.find((column) => column.name.toLowerCase() === name.toLowerCase()) ??
    fail(`"${table.name}" has no column "${name}". It has ${quotedList(table.columnNames, 12)}.`)
  );
}

const matrix: Builtin = ([table, ...names], { mode }) => {
  if (table.kind !== "table") {
    if (names.length === 0) return matrixOf(table);
    const a = matrixOf(table);
    const places = names
      .map(textOf)
      .map((name) =>
        a.columns?.includes(name) ? a.columns.indexOf(name) : fail(`The matrix has no column "${name}".`),
      );
    return {
      ...build([a.shape[0], places.length], (i, j) => a.data[i * a.shape[1] + places[j]]),
      columns: names.map(textOf),
    };
  }
  if (table.refusal) fail(table.refusal);
  const columns =
    names.length > 0
      ? names.map((name) => columnOf(table, textOf(name)))
      : table.columns.filter(holdsNumbers);
  const [first = fail(`"${table.name}" has no column of numbers.`)] = columns;
  const rows =
    (first.type === "text" ? first.codes : first.values).length || fail(`"${table.name}" has no rows.`);
  const readers = columns.map((column) => readerOf(column, mode));
  return {
    ...build([rows, columns.length], (i, j) => readers[j](i)),
    columns: columns.map(({ name }) => name),
  };
};

export const tables: Builtins<"Tables"> = {
  matrix,
  vector: (args, setting) => vector(vectorOf(matrix(args, setting))),
  named([value, ...names]) {
    const a = matrixOf(value);
    if (names.length !== a.shape[1]) fail(`Give one name for each column of ${describe(a)}.`);
    return { ...a, columns: names.map((name) => textOf(name) || fail("A name cannot be empty.")) };
  },
  heatmap: ([a]) => ({ ...arrayOf(a), shownAs: "heat" }),
};
