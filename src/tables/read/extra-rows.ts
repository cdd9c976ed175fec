import { columnKinds, compare } from "./header";
import { type SampleRow, share } from "./sample";
import { isTyped, kindOf } from "./shapes";

// Rows that tools write between the names and the data, or above both.

const TYPE =
  /^([cdst]|continuous|discrete|string|str|text|time|date|datetime|timestamp|numeric|number|real|double|decimal|(float|u?int)\d*|integer|bool|boolean|nominal|categorical|category|factor|character|object|varchar(\(\d+\))?|<[a-z]{3,4}>|\d+[sdn])$/i;
const ROLE = /^((class|meta|ignore|weight|[cmiw]|[^\s=]+=\S+)( |$))*$/;
const RULE = /^(:?-+:?|=+)?$/;
const MIN_DETAILS = 3;

const startsWithTime = ({ cells }: SampleRow) =>
  /^(1[6-9]|2[01])\d\d\b/.test(cells[0]) || kindOf(cells[0]) === "date";
const isRolesRow = (row?: SampleRow) =>
  row?.cells.every((cell) => ROLE.test(cell)) && row.cells.some((cell) => /class|meta|ignore/.test(cell));
const isImportRow = (row?: SampleRow) => row?.cells.every((cell) => cell.startsWith('{"ImportId"'));

function isTypesRow(row: SampleRow, below: SampleRow[]): boolean {
  // Orange may list a column's values in place of its type.
  if (isRolesRow(below[0])) return row.cells.every((cell) => TYPE.test(cell) || /^$| /.test(cell));
  const { labels } = compare(row, columnKinds(below, row.cells.length));
  return row.filled > 1 && labels > 0 && row.cells.every((cell) => cell === "" || TYPE.test(cell));
}

/** What the row at `at`, under a header, says of the columns, if it is neither names nor data. */
export function describes(rows: SampleRow[], at: number): string | undefined {
  const [row, below] = [rows[at], rows.slice(at + 1)];
  if (isImportRow(row)) return "the survey tool's ids";
  if (isImportRow(below[0])) return "the questions";
  if (isRolesRow(row) && at > 1 && isTypesRow(rows[at - 1], [row, ...below])) return "roles";
  if (isTypesRow(row, below)) return "types";
  // Under a header of several rows, pandas gives the name of the index a row of its own.
  const isLoneName = row.filled === 1 && /^(date|datetime|time|timestamp|year|index)$/i.test(row.cells[0]);
  if (at > 1 && isLoneName && isTyped(columnKinds(below, 1)[0])) return "the name of the index";
  if (row.filled > 1 && row.cells.every((cell) => /^(#[a-z]\w+( ?\+\w+)*)?$/.test(cell))) {
    if (compare(row, columnKinds(below, row.cells.length)).labels > 0) return "tags";
  }
  return row.cells.length > 1 && row.cells.every((cell) => RULE.test(cell)) ? "only dashes" : undefined;
}

/** A survey's second row: empty under the respondent's details, with the options of each question that spans columns. */
export function isOptionsRow(header: SampleRow, row: SampleRow, body: SampleRow[]): boolean {
  const kinds = columnKinds(body, header.cells.length);
  if (header.cells[0] === "" || row.cells[0] !== "" || !isTyped(kinds[0])) return false;
  if (body.some(({ cells }) => cells[0] === "") || header.cells.some((cell) => isTyped(kindOf(cell))))
    return false;
  if (row.cells.some((cell) => /^(Open-Ended )?Response$/.test(cell))) return true;
  const spanned = row.cells.filter((_, column) => header.cells[column] === "");
  return (
    header.filled > 1 && spanned.length > 0 && spanned.every(Boolean) && compare(row, kinds).values === 0
  );
}

/**
 * How many first rows are details as wide as the table, such as `Unit,Index` above `2000,100.5`: a word where the
 * rows below have a year or a date, and mostly words where they have values.
 */
export function countDetails(rows: SampleRow[], width: number): number {
  const count = rows.findIndex(startsWithTime);
  const [details, body] = [rows.slice(0, count), rows.slice(count, count + 10)];
  if (count <= MIN_DETAILS || width < 2 || body.length < 3) return 0;
  if (!body.every(startsWithTime) || details[0].cells.length > width) return 0;
  const kinds = columnKinds(body, width).with(0, "text");
  const counts = details.map((row) => compare(row, kinds));
  const areWords = share(counts, ({ labels, values }) => labels > values) > 0.5;
  return areWords && new Set(details.map(({ cells }) => cells[0])).size === count ? count : 0;
}
