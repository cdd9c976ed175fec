import { InputError, quotedList } from "../../../runtime/errors";
import { type Json, Members } from "./parse";

export interface FoundRows {
  rows: Json[];
  /** For rows that are arrays, if the document names their columns. */
  names?: string[];
  /** The paths of the document's tables, and the one that was read. */
  sheets?: string[];
  sheet?: string;
}

const isObject = (value: Json): value is Members => value instanceof Members;
const isList = (value: Json): value is Json[] => Array.isArray(value);
const isNames = (value: Json | undefined): value is string[] =>
  Array.isArray(value) && value.every((name) => typeof name === "string");

/** `{"a": [1, 2], "b": [3, 4]}`, or as pandas writes it, `{"a": {"0": 1, "1": 2}}`. */
function fromColumns({ keys, values }: Members): FoundRows | undefined {
  const labels = isObject(values[0]) ? values[0].keys : undefined;
  const isPositions =
    labels?.every((key) => /^\d+$/.test(key)) && !labels.every((key) => /^(19|20)\d\d$/.test(key));
  const columns = values.map((value) =>
    isPositions && isObject(value) && value.keys === labels ? value.values : value,
  );
  if (!columns.every(isList) || columns.some(({ length }) => length !== columns[0].length)) return undefined;
  if (columns.every((column) => column.some((value) => isObject(value) || isList(value)))) return undefined;
  return { names: keys, rows: columns[0].map((_, row) => columns.map((column) => column[row])) };
}

/** `{"columns": ["a", "b"], "data": [[1, 2]]}` */
function namesBeside({ keys, values }: Members, rows: Json[]): string[] | undefined {
  const names = values[keys.findIndex((key) => /^(columns|fields|headers?)$/.test(key))];
  return isNames(names) && isList(rows[0]) ? names : undefined;
}

function tablesIn(object: Members, prefix = ""): (FoundRows & { sheet: string })[] {
  return object.values.flatMap((value, i) => {
    const sheet = prefix + object.keys[i];
    if (isObject(value)) return tablesIn(value, `${sheet}.`);
    const isTable = isList(value) && value.some((row) => isObject(row) || isList(row));
    return isTable ? [{ sheet, rows: value, names: namesBeside(object, value) }] : [];
  });
}

/** The rows of a document that is one object. */
export function findRows(document: Members, fileName: string, wanted?: string): FoundRows {
  const { keys, values } = document;
  if (keys.length === 0) return { rows: [] };
  const tables = tablesIn(document);
  const columns = tables.some(({ names }) => names) ? undefined : fromColumns(document);
  if (columns) return columns;

  const shape = isObject(values[0]) && values[0].keys.join();
  const isKeyed =
    values.every(isObject) && (tables.length === 0 || values.every(({ keys }) => keys.join() === shape));
  if (isKeyed && keys.length > 1) {
    const rows = values.map((row, i) => new Members(["key", ...row.keys], [keys[i], ...row.values]));
    return { rows };
  }
  if (tables.length === 0) return { rows: [document] };

  const sheets = tables.map(({ sheet }) => sheet);
  const longest = tables.reduce((best, table) => (table.rows.length > best.rows.length ? table : best));
  const table = wanted === undefined ? longest : tables.find(({ sheet }) => sheet === wanted);
  if (!table)
    throw new InputError(`"${fileName}" has no list "${wanted}". Choose from ${quotedList(sheets)}.`);
  return { ...table, sheets };
}
