import { valueAt, type NumericColumn } from "../../runtime/column";
import { identifier, literal } from "../../tables/sql/quote";
import { calendarPlaces } from "../../tables/steps/dates/parts";
import type { ColumnProfile } from "../../tables/types";
import type { Axis, Position } from "./data";
import { isLabel, isTime, numberAxis, numberSql, type Source } from "./source";

export const MAX_ON_AXIS = 40;
export const MAX_COLORS = 8;
export const MISSING = "(missing)";
const OTHER = "(other)";

/** Sorts rows into a bounded number of groups. */
export interface Grouping {
  /** Gives a row's group, counted from 0, or null. */
  sql: string;
  axis: Axis;
  positions: Position[];
  labels: string[];
  binWidth?: number;
  /** The width of each bin, where the bins differ in width. */
  widths?: number[];
}

const naturally = new Intl.Collator("en", { numeric: true }).compare;

/** Compares any two of these labels: months and weekdays by the calendar, and others by the alphabet. */
export function labelOrder(labels: string[]): (a: string, b: string) => number {
  const places = calendarPlaces(labels);
  if (!places) return naturally;
  const placeOf = (label: string) => places[labels.indexOf(label)] ?? Infinity;
  return (a, b) => placeOf(a) - placeOf(b);
}

export function labelled(sql: string, title: string, labels: string[]): Grouping {
  const axis: Axis = { title, scale: "category", categories: labels };
  return { sql: `(${sql})::double`, axis, positions: labels.map((_, index) => index), labels };
}

export const ONE_GROUP = labelled("0", "", [""]);

/** A group for each of the commonest values, one for all the rest (-1 if hidden), and one for missing values. */
export async function byCategory(
  source: Source,
  column: ColumnProfile,
  { most = MAX_ON_AXIS, hideRest = false, byLabel = false } = {},
): Promise<Grouping> {
  const name = identifier(column.name);
  const hasRest = column.distinct > most;
  const [texts, firstRows, ranks] = await source.select(
    `select text, first_row, row_number() over (order by value)::double from (
       select value, value::varchar as text, min(at_row)::double as first_row
       from (select ${name} as value, row_number() over () as at_row from ${source.from})
       where value is not null group by value order by count(*) desc, first_row limit ${hasRest ? most - 1 : most})`,
  );
  const found = Array.from((ranks as NumericColumn).values, (rank, row) => ({
    text: String(valueAt(texts, row)),
    firstRow: valueAt(firstRows, row) as number,
    rank,
  }));
  // A table with one row a category is a summary, and its order was probably chosen.
  const isSummary = column.distinct + column.missing === source.rowCount;
  const compare = labelOrder(found.map(({ text }) => text));
  // A Group step leaves months and weekdays in alphabetical order, with April first. That order is not kept.
  const isAlphabetical = found
    .toSorted((a, b) => a.firstRow - b.firstRow)
    .every(({ rank }, at) => rank === at + 1);
  const keepsOrder = isSummary && !byLabel && !(isAlphabetical && compare !== naturally);
  found.sort((a, b) => {
    if (column.type !== "text") return a.rank - b.rank;
    return keepsOrder ? a.firstRow - b.firstRow : compare(a.text, b.text);
  });

  const labels = found.map(({ text }) => (column.type === "number" ? String(Number(text)) : text));
  const cases = found.map(({ text }, index) => `when ${name}::varchar = ${literal(text)} then ${index}`);
  if (hasRest) {
    const fate = hideRest ? "are not shown" : `count as ${OTHER}`;
    source.notes.push(`"${column.name}" has many values: all but the ${most - 1} commonest ${fate}.`);
    cases.push(`when ${name} is not null then ${hideRest ? -1 : labels.push(OTHER) - 1}`);
  }
  if (column.missing > 0) cases.push(`when ${name} is null then ${labels.push(MISSING) - 1}`);
  return labelled(`case ${cases.join(" ")} end`, column.name, labels);
}

export const DAY = 86_400_000;
/** In floating point 0.3 / 0.1 falls just short of 3, yet 0.3 belongs to the bin that starts there. */
const NUDGE = 1e-9;
const CLOCK_STEPS = [1, 5, 15, 30, 60, 300, 900, 1800, 3600, 10_800, 21_600, 43_200].map((s) => s * 1000);

/** The least of 1, 2 and 5 times a power of ten that is at least about `width`. */
function roundWidth(width: number): number {
  const exponent = Math.floor(Math.log10(width));
  return [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`)).find((step) => step >= width * 0.8)!;
}

function binWidthFor(column: ColumnProfile, preferred: number): number {
  if (column.type === "timestamp" && preferred < DAY)
    return CLOCK_STEPS.find((step) => step >= preferred) ?? DAY;
  if (isTime(column)) return DAY * roundWidth(Math.max(1, preferred / DAY));
  return roundWidth(column.type === "number" ? preferred || 1 : Math.max(1, preferred));
}

/** About `count` equal bins with round edges. Each holds its lower edge and not its upper. */
export async function byBins(source: Source, column: ColumnProfile, count: number): Promise<Grouping> {
  const value = numberSql(column);
  const [[min], [max]] = await source.numbers(
    `select coalesce(min(${value}), 0), coalesce(max(${value}), 0) from ${source.from}`,
  );
  const width = binWidthFor(column, max / count - min / count);
  const [first, last] = [min, max].map((end) => Math.floor(end / width + NUDGE));
  const edges = Array.from({ length: last - first + 1 }, (_, bin) => (first + bin) * width);
  // A bar for the whole numbers 3 and 4 stands at 3.5.
  const unit = column.type === "integer" ? 1 : column.type === "date" ? DAY : 0;
  const write = (edge: number) =>
    isTime(column)
      ? valueAt({ name: "", type: column.type as "date", values: Float64Array.of(edge) }, 0)
      : Number(edge.toPrecision(12));
  return {
    sql: `(floor(${value} / '${width}'::double + ${NUDGE}) - '${first}'::double)`,
    axis: numberAxis(column),
    positions: edges.map((edge) => edge + (width - unit) / 2),
    labels: edges.map((edge) => `${write(edge)}${width === unit ? "" : ` to ${write(edge + width - unit)}`}`),
    binWidth: width,
  };
}

/** About `count` bins of equal ratio, for a log axis. The values must be above zero. */
export async function byLogBins(source: Source, column: ColumnProfile, count: number): Promise<Grouping> {
  const value = numberSql(column);
  const [[min], [max]] = await source.numbers(
    `select log10(min(${value})), log10(max(${value})) from ${source.from}`,
  );
  const perDecade = Math.max(1, Math.round(count / (max - min || 1)));
  const [first, last] = [min, max].map((end) => Math.floor(end * perDecade + NUDGE));
  const edges = Array.from({ length: last - first + 2 }, (_, bin) => 10 ** ((first + bin) / perDecade));
  const widths = edges.slice(1).map((edge, bin) => edge - edges[bin]);
  return {
    sql: `(floor(log10(${value}) * ${perDecade}::double + ${NUDGE}) - (${first}))`,
    axis: { title: column.name, scale: "log" },
    positions: widths.map((width, bin) => edges[bin] + width / 2),
    labels: [],
    widths,
  };
}

/** Groups along an axis: by value where there are few, else in bins. */
export function alongAxis(
  source: Source,
  column: ColumnProfile,
  bins: number,
  listing: { hideRest?: boolean; byLabel?: boolean } = {},
): Promise<Grouping> {
  const few =
    column.distinct <= bins || (column.distinct === source.rowCount && column.distinct <= MAX_ON_AXIS);
  return isLabel(column) || few ? byCategory(source, column, listing) : byBins(source, column, bins);
}

export const hasFewValues = (column: ColumnProfile, most: number) =>
  isLabel(column) || column.distinct <= most;

/** Sorts rows into few enough groups to be shown as colours or panels. */
export async function byFewGroups(
  source: Source,
  column: ColumnProfile | undefined,
  most: number,
): Promise<Grouping> {
  if (!column) return ONE_GROUP;
  if (hasFewValues(column, most)) return byCategory(source, column, { most });
  const { sql, labels } = await byBins(source, column, 5);
  return labelled(sql, column.name, labels);
}
