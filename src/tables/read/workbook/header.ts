import type { Range } from "@e965/xlsx";
import { columnKinds, compare, isUnitsRow } from "../header";
import { cleanName } from "../names";
import { type SampleRow, share } from "../sample";
import { type Kind, kindOf } from "../shapes";
import type { Grid } from "./grid";

const SAMPLE_ROWS = 100;
const MAX_STACKED_ROWS = 8;

/** A header of several rows, whose lines count from 1. */
export interface Header {
  rows: SampleRow[];
  names: string[];
  /** In place of the usual one on joining. */
  note?: string;
}

/** The top of a sheet, less its empty rows. */
interface Top {
  rows: SampleRow[];
  kinds: Kind[];
  /** The first column in use, which labels the rows. */
  stub: number;
  /** The merged range that covers a cell. */
  mergeAt(row: SampleRow, column: number): Range | undefined;
}

function topOf(grid: Grid, width: number, merges: Range[]): Top {
  const rows = grid.slice(0, SAMPLE_ROWS).flatMap((row, at) => {
    const cells = Array.from({ length: width }, (_, column) => row[column]?.trim() ?? "");
    const filled = cells.filter(Boolean).length;
    return filled > 0 ? { line: at + 1, cells, fields: cells, filled, quoted: 0, strayQuote: false } : [];
  });
  const widest = Math.max(...rows.map(({ filled }) => filled));
  const full = rows.filter(({ filled }) => filled > Math.max(1, widest / 3));
  const body = full.slice(Math.min(15, full.length >> 1));
  const near = merges.filter(({ s }) => s.r < SAMPLE_ROWS && grid[s.r]?.[s.c]);
  return {
    rows,
    kinds: columnKinds(body, width),
    stub: Math.min(...body.map(({ cells }) => cells.findIndex(Boolean))),
    mergeAt: ({ line }, column) =>
      near.find(({ s, e }) => s.r < line && line <= e.r + 1 && s.c <= column && column <= e.c),
  };
}

const isYear = (cell: string) => /^(18|19|20)\d\d$/.test(cell);
const numbersIn = ({ cells }: SampleRow) => cells.filter((cell) => kindOf(cell) === "number");
const holdsYears = (row: SampleRow) => numbersIn(row).length >= 2 && numbersIn(row).every(isYear);

const isWide = (merge?: Range) => merge !== undefined && merge.e.c > merge.s.c;

/** A title, a heading between rows of data, or one text merged over all the columns. */
const isCaption = ({ filled, cells }: SampleRow, { stub }: Top) =>
  filled === 1 && cells.findIndex(Boolean) <= stub;

const spansColumns = (row: SampleRow, { mergeAt }: Top) =>
  row.cells.some((cell, column) => cell && isWide(mergeAt(row, column)));

/** Whether a merged cell of the row above reaches down into this one. */
const isMergedWith = (row: SampleRow, above: SampleRow, { mergeAt }: Top) =>
  row.cells.some((_, column) => (mergeAt(row, column)?.s.r ?? Infinity) < above.line);

/** Whether a row has a name for each column of the groups above it, and none under any other name. */
const fillsGroups = ({ cells }: SampleRow, above: SampleRow, { mergeAt }: Top) =>
  cells.every((cell, column) => (isWide(mergeAt(above, column)) ? cell : !(cell && above.cells[column])));

/** Whether a row holds names. Numbers do if they are years, or stand under a group's name with no label of their own. */
function holdsNames(at: number, top: Top): boolean {
  const { rows, kinds, stub } = top;
  const [above, row] = [rows[at - 1] as SampleRow | undefined, rows[at]];
  if (isCaption(row, top)) return false;
  const isUnderGroups = above?.line === row.line - 1 && !isCaption(above, top) && spansColumns(above, top);
  const { values, labels } = compare(row, kinds);
  if (values === 0)
    return labels > 0 || spansColumns(row, top) || (isUnderGroups && fillsGroups(row, above, top));
  if (holdsYears(row)) return share(rows.slice(at + 1), holdsYears) < 0.5;
  return isUnderGroups && !row.cells[stub] && fillsGroups(row, above, top) && holdsNames(at - 1, top);
}

/** Joins the rows top down. A group's name reaches as far as its merged cell, or else to the next name. */
function joinedNames(rows: SampleRow[], { mergeAt, stub }: Top): string[] {
  const last = rows.length - 1;
  const startsGroup = new Set<number>();
  const levels = rows.map((row, level) => {
    const spreads = level < last && !row.cells.some((_, column) => isWide(mergeAt(row, column)));
    let group = "";
    return row.cells.map((cell, column) => {
      const merge = mergeAt(row, column);
      const own = cell || (merge && rows.find(({ line }) => line === merge.s.r + 1)?.cells[merge.s.c]);
      const hasNameBelow = rows.slice(level + 1).some(({ cells }) => cells[column]);
      if (own || !spreads || !hasNameBelow || startsGroup.has(column)) group = "";
      const name = cleanName(own || group);
      // The heading of the labels, like a cell that is merged downwards, is no group.
      if (own && !merge && (column > stub || rows[last].cells[column])) group = own;
      if (cell) startsGroup.add(column);
      return name;
    });
  });
  return rows[0].cells.map((_, column) =>
    [...new Set(levels.map((names) => names[column]).filter(Boolean))].join(" "),
  );
}

/** The index of a row in the header: the first that covers most columns or, if that is data, the last of names above it. */
function anchorOf(top: Top, usedColumns: number): number {
  const { rows, mergeAt } = top;
  const covered = (row: SampleRow) => row.cells.filter((cell, column) => cell || mergeAt(row, column)).length;
  const wide = rows.findIndex((row) => row.filled > 1 && covered(row) > usedColumns / 2);
  const at =
    wide < 0 || holdsNames(wide, top) ? wide : rows.slice(0, wide).findLastIndex(({ filled }) => filled > 1);
  return at >= 0 && holdsNames(at, top) ? at : -1;
}

/**
 * Names stacked in several rows, right above the data. Such rows share one heading for the column of labels, whereas
 * rows of data, and export details such as "Account: 123", each have a label of their own.
 */
function stackedHeader(top: Top): Header | undefined {
  const { rows, kinds, stub } = top;
  const usedColumns = kinds.filter((_, column) => rows.some(({ cells }) => cells[column])).length;
  let first = anchorOf(top, usedColumns);
  if (first < 0) return undefined;
  let end = first + 1;
  const adjoins = (at: number) => rows[at].line === rows[at - 1].line + 1;
  const isLabelled = (row: SampleRow) => row.cells[stub] !== "" && !spansColumns(row, top);
  const belongs = (at: number) =>
    holdsNames(at, top) && !(isLabelled(rows[at]) && rows.slice(first, end).some(isLabelled));

  function continues(): boolean {
    const [above, row] = [rows[end - 1], rows[end]];
    if (isMergedWith(row, above, top)) return true;
    if (!adjoins(end) || !belongs(end)) return false;
    if (spansColumns(above, top)) return true;
    // A row of names without gaps needs no further row. And a single word among numbers is more likely a remark in the
    // data than a name.
    return rows[first].filled < usedColumns && compare(row, kinds).labels + numbersIn(row).length > 1;
  }
  while (first > 0 && adjoins(first) && belongs(first - 1)) first--;
  while (end < rows.length && continues()) end++;

  const stacked = rows.slice(first, end);
  const named = stacked.filter((row, at) => at === 0 || !isUnitsRow(row));
  if (named.length < 2 || stacked.length > MAX_STACKED_ROWS || end === rows.length) return undefined;
  const names = joinedNames(named, top);
  const example = names.find((name, column) => named.every(({ cells }) => cleanName(cells[column]) !== name));
  const note = `The header has ${named.length} rows, joined into names such as "${example || names.at(-1)}".`;
  return { rows: stacked, names, note };
}

/** Time series whose names are followed by a row for each of their properties, such as Unit and Series ID. */
function describedSeries({ rows, kinds, stub }: Top): Header | undefined {
  const end = rows.findIndex(({ cells }) => kindOf(cells[stub]) === "date");
  if (kinds[stub] !== "date" || end < 3 || rows[0].cells[stub]) return undefined;
  const [first, ...properties] = rows.slice(0, end);
  const describesSeries = ({ cells, filled }: SampleRow) =>
    filled > 1 && cells.every((cell, column) => (column === stub ? cell : !cell || first.cells[column]));
  if (!properties.every(describesSeries) || !numbersIn(first).every(isYear)) return undefined;
  if (compare(rows[end - 1], kinds).values > 0) return undefined;
  return {
    rows: [first, ...properties],
    names: first.cells.map(cleanName),
    note: `Skipped lines ${properties[0].line} to ${rows[end - 1].line}, which describe the series.`,
  };
}

/** Time series whose names come last, under labelled rows such as a title and the series' keys. */
function keyedSeries({ rows, kinds, stub }: Top): Header | undefined {
  const end = rows.findIndex(({ cells }) => kindOf(cells[stub]) === "date");
  if (kinds[stub] !== "date" || end < 3) return undefined;
  const last = rows[end - 1];
  const isKeyed = rows.slice(0, end).every(({ cells, filled }) => cells[stub] && filled > 1);
  const areNames =
    /^date$/i.test(last.cells[stub]) && new Set(last.cells.filter(Boolean)).size === last.filled;
  return isKeyed && areNames ? { rows: [last], names: last.cells } : undefined;
}

/** Finds the headers of several rows that statistical offices write. Simpler ones are found as in delimited text. */
export function findHeader(grid: Grid, width: number, merges: Range[]): Header | undefined {
  const top = topOf(grid, width, merges);
  return Number.isFinite(top.stub)
    ? (keyedSeries(top) ?? describedSeries(top) ?? stackedHeader(top))
    : undefined;
}
