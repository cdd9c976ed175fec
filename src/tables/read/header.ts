import { cleanName } from "./names";
import { type SampleRow, share } from "./sample";
import { isTyped, type Kind, kindOf } from "./shapes";

const UNIT =
  /^([([].*[)\]]|[%‰°\p{Sc}].{0,3}|[kcmµμnMG]?(g|m|s|l|L|W|Wh|V|A|Pa|Hz|J|N|mol)[23²³]?(\/\S+)?|deg ?[CF]?|[KCFht]|-+|hPa|lbs?|ft|in|min|mph|pp[mb]|pcs|units?|years?|days?|count|USD|EUR|GBP)$/u;

const TEXT_NAME =
  /^(\w+[ _])?(text|message|body|content|comment|review|sentence|description|title|name|id)s?$/i;

/** What most of each column holds. */
export function columnKinds(body: SampleRow[], width: number): Kind[] {
  const rows = body.slice(0, 40);
  return Array.from({ length: width }, (_, column) => {
    const kinds = rows.map((row) => kindOf(row.cells[column] ?? ""));
    const values = kinds.filter((kind) => kind !== "empty" && kind !== "missing");
    const typed = (["number", "date", "boolean"] as const).find(
      (kind) => share(values, (k) => k === kind) >= 0.5,
    );
    return typed ?? "text";
  });
}

/** Over the typed columns: how many of a row's cells are of their column's kind, and how many of another. */
export function compare(row: SampleRow, kinds: Kind[]): { values: number; labels: number } {
  const counts = { values: 0, labels: 0 };
  kinds.forEach((expected, column) => {
    const kind = kindOf(row.cells[column] ?? "");
    if (!isTyped(expected) || kind === "empty" || kind === "missing") return;
    counts[kind === expected ? "values" : "labels"]++;
  });
  return counts;
}

/** Columns named 2021, 2022 or 0, 1, 2. */
function countsUp(row: SampleRow | undefined): boolean {
  const numbers = (row?.cells ?? []).filter((cell) => kindOf(cell) === "number");
  if (numbers.length < 2 || !numbers.every((cell) => /^\d+$/.test(cell))) return false;
  const [first, second] = numbers.map(Number);
  const step = second - first;
  const years = first >= 1800 && first <= 2100 && step !== 0 && Math.abs(step) <= 10;
  const telling = row?.cells[0] === "" || numbers.length >= (first === 0 ? 3 : 6);
  const positions = first <= 1 && step === 1 && telling;
  return (years || positions) && numbers.every((cell, i) => Number(cell) === first + i * step);
}

const wordsIn = (text: string) => text.split(/\s+/).length;

/**
 * Whether a cell is one of several values that its column repeats. A column with only one value does not count: under a
 * survey's tick box, that value is the column's name.
 */
const isUsualLabel = (cell: string, column: string[]) =>
  cell !== "" &&
  column.filter((other) => other === cell).length >= Math.max(2, column.length / 50) &&
  column.some((other) => other !== "" && other !== cell);

/** A sentence above sentences. A survey's questions are names, however long. */
const isUsualProse = (cell: string, column: string[]) =>
  wordsIn(cell) >= 8 &&
  !/[?:]/.test(cell) &&
  share(column, (other) => wordsIn(other) >= wordsIn(cell)) >= 0.25;

/** A usual name for text, or not among the few labels of its column. */
function standsOut(cell: string, column: string[]): boolean {
  const filled = column.filter(Boolean);
  return !column.includes(cell) && (TEXT_NAME.test(cell) || new Set(filled).size <= filled.length / 4);
}

export function isHeader(row: SampleRow, body: SampleRow[], kinds: Kind[]): boolean {
  if (body.length === 0) return !row.cells.some((cell) => isTyped(kindOf(cell)));
  const { values, labels } = compare(row, kinds);
  if (labels > 0) return true;
  if (values > 0) return countsUp(row) && !countsUp(body[0]);
  // In a table of text, names do not come up again as values.
  const others = body.filter((other) => other.cells.join() !== row.cells.join());
  // A lone label that fills much of its column is no repeated header.
  if (row.cells.length === 1 && body.length - others.length >= Math.max(4, body.length / 10)) return false;
  const columns = row.cells.map((_, i) => others.map((other) => other.cells[i] ?? ""));
  const recurs = row.cells.map((cell, i) => cell !== "" && columns[i].includes(cell));
  if (recurs.length > 1 && share(recurs, Boolean) > 0.5) return false;
  // The row is data if some cell looks like the values below it, such as a log level beside a message, and no cell
  // stands out from its column as a name would.
  const isValue = (cell: string, i: number) =>
    isUsualLabel(cell, columns[i]) || isUsualProse(cell, columns[i]);
  return !row.cells.some(isValue) || row.cells.some((cell, i) => standsOut(cell, columns[i]));
}

export function isUnitsRow(row: SampleRow): boolean {
  return share(row.cells.filter(Boolean), (cell) => UNIT.test(cell)) >= 0.6;
}

/** Whether the row under a header holds more names or units, and not data. */
export function continuesHeader(
  header: SampleRow,
  row: SampleRow,
  body: SampleRow[],
  width: number,
): boolean {
  if (row.cells.join() === header.cells.join()) return false;
  const kinds = columnKinds(body, width);
  const { values, labels } = compare(row, kinds);
  if (values > 0 || labels === 0) return false;
  const hasGroups = new Set(header.cells.filter(Boolean)).size < row.filled;
  const onlyOverValues = row.cells.every((cell, i) => cell === "" || isTyped(kinds[i]));
  const allDiffer = new Set(row.cells).size === row.cells.length;
  return isUnitsRow(row) || (labels >= 2 && (hasGroups || onlyOverValues || (labels >= 3 && allDiffer)));
}

/** Whether a sparse row spans the columns under it with group names, as merged cells do. */
export function isGroupRow({ cells }: SampleRow): boolean {
  const last = cells.findLastIndex(Boolean);
  return last > 0 && cells.slice(0, last).includes("");
}

/** Joins header rows top down. A group name reaches to the right, as far as the next one. */
export function headerNames(rows: SampleRow[], width: number): string[] {
  const levels = rows.map(({ cells }, level) => {
    let group = "";
    return Array.from({ length: width }, (_, column) => {
      const name = cleanName(cells[column] ?? "");
      const spans = level < rows.length - 1 && rows.at(-1)?.cells[column];
      return (group = name || (spans ? group : ""));
    });
  });
  return Array.from({ length: width }, (_, column) =>
    [...new Set(levels.map((names) => names[column]).filter(Boolean))].join(" "),
  );
}
