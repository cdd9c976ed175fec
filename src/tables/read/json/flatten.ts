import { InputError } from "../../../runtime/errors";
import { checkWidth, MAX_VALUES, MAX_VALUES_TEXT } from "../limits";
import { type Json, jsonText, Members, type Scalar } from "./parse";

const ADVICE = "Put what varies from row to row in values, not in keys.";

export interface FlatColumn {
  name: string;
  /** Rows that lack the key are holes. */
  values: (Scalar | undefined)[];
}

/** A key, with the column of its plain values and the keys nested under it. */
interface Path {
  name: string;
  column?: FlatColumn;
  inner: Map<string, Path>;
  /** For an object that has the key twice. */
  repeat?: Path;
}

/** Columns in the order in which their keys first appear. Nested objects give `a.b`; lists stay JSON text. */
export function flatten(rows: Json[], names: string[], fileName: string): FlatColumn[] {
  const paths: Path[] = [];
  const root: Path = { name: "", inner: new Map() };

  function child(parent: Path, key: string, name = parent === root ? key : `${parent.name}.${key}`): Path {
    if (!parent.inner.has(key)) parent.inner.set(key, { name, inner: new Map() });
    return parent.inner.get(key)!;
  }

  function columnOf(path: Path): FlatColumn {
    if (path.column) return path.column;
    checkWidth(fileName, paths.push(path), ADVICE);
    if (paths.length * rows.length > MAX_VALUES) {
      throw new InputError(
        `"${fileName}" would make a table of more than ${MAX_VALUES_TEXT} values. ${ADVICE}`,
      );
    }
    return (path.column = { name: path.name, values: [] });
  }

  function put(path: Path, value: Json, row: number): void {
    if (value instanceof Members) {
      return value.keys.forEach((key, i) => put(child(path, key), value.values[i], row));
    }
    while (columnOf(path).values.length > row) path = path.repeat ??= { name: path.name, inner: new Map() };
    path.column!.values[row] = Array.isArray(value) ? jsonText(value) : value;
  }

  const position = (i: number) => child(root, `\0${i}`, names[i] ?? `column${i + 1}`);
  names.forEach((_, i) => columnOf(position(i)));
  rows.forEach((value, row) => {
    if (Array.isArray(value)) value.forEach((item, i) => put(position(i), item, row));
    else if (value !== null) put(value instanceof Members ? root : child(root, "value"), value, row);
  });
  // A null in place of an object is missing in that object's columns, and no column of its own.
  const isUsed = ({ inner, column }: Path) =>
    inner.size === 0 || column!.values.some((value) => value !== null);
  return paths.filter(isUsed).map(({ column }) => column!);
}
