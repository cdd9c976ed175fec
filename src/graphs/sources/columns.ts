import type { Column } from "../../runtime/column";
import { InputError } from "../../runtime/errors";

export function findColumn(table: string, columns: Column[], name: string): Column {
  const column =
    columns.find((column) => column.name === name) ??
    columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
  if (!column) throw new InputError(`"${table}" has no column "${name}". Choose another.`);
  return column;
}

export function numbersOf(column: Column, purpose: string): Float64Array {
  if (column.type === "text")
    throw new InputError(
      `"${column.name}" holds text, and ${purpose} must be numbers. Choose another column.`,
    );
  return column.values;
}
