import { InputError, plural } from "../../runtime/errors";
import { distanceTo, isCut, isUnfinished, type Edges, type Side } from "../../runtime/forecast/edges";
import { gather } from "../../runtime/forecast/fill";
import { spanWithoutStrays } from "../../runtime/forecast/strays";
import { DAY, dayOf, positionOf, timeAt, type Axis } from "../../runtime/forecast/times";
import { isMoment } from "../../runtime/reading/format";
import type { ForecastJob } from "../types";
import type { Clock } from "./clock";
import {
  calendarOf,
  distinctTimes,
  findSpacing,
  HOUR,
  isMonthlyAtMost,
  sharedDay,
  WEEK,
  type Spacing,
} from "./frequency";
import type { Grid } from "./grid";
import type { RawSeries } from "./read";

// Rows that `every` gathers into periods of the calendar.

export type Every = NonNullable<Axis["every"]>;

/** The times of the first and the last row with a value. */
export interface Span {
  first: number;
  last: number;
  edges?: Edges;
}

const MONTH = 30.4375 * DAY;
export const LENGTHS: Record<Every, number> = {
  hour: HOUR,
  day: DAY,
  week: WEEK,
  month: MONTH,
  quarter: 3 * MONTH,
  year: 12 * MONTH,
};

/** 1 January 1973 was a Monday, so every kind of period begins on it. */
const ORIGIN = Date.UTC(1973, 0);

export const knownTimesOf = ({ times, values }: RawSeries) =>
  times.filter((_, row) => Number.isFinite(values[row]));

const dateText = (time: number) => new Date(time).toISOString().slice(0, 10);
const momentText = (time: number) =>
  time % DAY ? `${dateText(time)} at ${new Date(time).toISOString().slice(11, 16)}` : dateText(time);

function withRows({ name, times, values, regressors }: RawSeries, rows: number[]): RawSeries {
  const pick = (column: number[]) => rows.map((row) => column[row]);
  return { name, times: pick(times), values: pick(values), regressors: regressors.map(pick) };
}

/** Sorts the rows by time, so that the last value of a period is its latest. */
export const sortedByTime = (raw: RawSeries) =>
  withRows(
    raw,
    [...raw.times.keys()].sort((a, b) => raw.times[a] - raw.times[b]),
  );

/** Leaves out a few rows that lie years from all others. They would set the span. */
export function withoutStrays(all: RawSeries[]): { all: RawSeries[]; notes: string[] } {
  const times = Float64Array.from(all.flatMap(knownTimesOf)).sort();
  const [first, last] = spanWithoutStrays(times);
  const strays = times.filter((time) => time < first || time > last);
  if (strays.length === 0) return { all, notes: [] };
  const isKept = ({ times: own, values }: RawSeries, row: number) =>
    own[row] >= first && (own[row] <= last || !Number.isFinite(values[row]));
  return {
    all: all.map((raw) =>
      withRows(
        raw,
        [...raw.times.keys()].filter((row) => isKept(raw, row)),
      ),
    ),
    notes: [
      `Left out ${plural(strays.length, "row")} far from all others in time, such as on ${dateText(strays[0])}.`,
    ],
  };
}

/** The days of the week that have no row, once there are enough days to tell. */
function closedDays(days: Float64Array): number[] {
  if (days.length < 10 || isMonthlyAtMost([days])) return [];
  const open = new Set(days.map((day) => new Date(day).getUTCDay()));
  return [0, 1, 2, 3, 4, 5, 6].filter((day) => !open.has(day));
}

/** The length of the periods that the rows stand for already: a day at least for dates, and 0 for moments. */
export function grainOf(times: Float64Array): number {
  if (times.some((time) => (time - times[0]) % DAY)) return 0;
  const days = distinctTimes(times);
  if (days.length < 6) return DAY;
  if (sharedDay(days)) return findSpacing([days], "date", true).step * MONTH;
  return days.every((day) => (day - days[0]) % WEEK === 0) ? WEEK : DAY;
}

/** The steps that `every` asks for, given the sorted times of all rows. */
export function gatheringSpacing(
  { every, time, gaps }: ForecastJob,
  clock: Clock,
  times: Float64Array,
): Spacing {
  if (!isMoment(clock.type))
    throw new InputError(
      `"${time}" holds plain numbers, which cannot be gathered by ${every}. Choose a column of dates.`,
    );
  const length = LENGTHS[every!];
  if (grainOf(times) > length) {
    const { frequency } = calendarOf(findSpacing([distinctTimes(times)], "date", true));
    throw new InputError(
      `The times in "${time}" are ${frequency}, so they cannot be split by ${every}. Choose a longer period.`,
    );
  }
  const base = { ...clock, every, type: every === "hour" ? "timestamp" : "date" } as const;
  if (length >= MONTH) return { ...base, unit: "month", step: Math.round(length / MONTH), day: 1 };
  // Weekends that never have a value are not invented.
  const isBusiness =
    every === "day" && gaps !== "zero" && closedDays(distinctTimes(times.map(dayOf))).join() === "0,6";
  return isBusiness ? { ...base, unit: "weekday", step: 1 } : { ...base, unit: "plain", step: length };
}

const quantile = (values: number[], share: number) =>
  values.sort((a, b) => a - b)[Math.ceil(share * values.length) - 1];

/** The rows, as indices of the sorted times, that are the first or the last of their period but not of all. */
function outermost(side: Side, axis: Axis, times: Float64Array) {
  const positions = times.map((time) => positionOf(axis, time));
  const step = side === "end" ? 1 : -1;
  const rows = [...times.keys()].filter(
    (row) => (positions[row + step] ?? positions[row]) !== positions[row],
  );
  const isBesideGap = (row: number) => Math.abs(times[row + step] - times[row]) > LENGTHS[axis.every!];
  return { rows, isBesideGap };
}

/**
 * How near the rows come to a period's ends in 19 periods of 20. Shops close at night and on Sundays, so the calendar
 * alone cannot say whether a period is over.
 */
export function findEdges(spacing: Spacing, sorted: Float64Array): Edges {
  const axis = { ...spacing, start: ORIGIN };
  const times = distinctTimes(sorted);
  const days = distinctTimes(times.map(dayOf));
  const closed = axis.every === "hour" ? [] : closedDays(days);

  function edgeAt(side: Side) {
    const { rows, isBesideGap } = outermost(side, axis, times);
    // With one time a period, the rows stand for whole periods.
    if (rows.length === 0 || rows.length === times.length - 1) return undefined;
    const distance = (time: number) => distanceTo(side, time, axis, closed);
    const typical = rows.some((row) => !isBesideGap(row)) ? rows.filter((row) => !isBesideGap(row)) : rows;
    const usual = quantile(
      typical.map((row) => distance(times[row])),
      0.95,
    );
    // Months differ in length.
    if (isMonthlyAtMost([times])) return usual + 3 * DAY;
    // Hours without a row do not show that a period is incomplete, if those hours hold next to none of a usual period's
    // rows.
    const stride = Math.ceil(sorted.length / 2000);
    const sample = [...sorted.filter((_, row) => row % stride === 0)];
    return Math.max(usual, Math.min(quantile(sample.map(distance), 0.02), DAY - 1));
  }

  return { start: edgeAt("start"), end: edgeAt("end"), closed };
}

/** Sums of periods that a long gap cuts into are too low, unless the gap was a time without sales. */
function partsNote(axis: Axis, times: Float64Array, edges: Edges): string[] {
  const cut = (["start", "end"] as const).flatMap((side) => {
    const { rows, isBesideGap } = outermost(side, axis, times);
    return rows.filter((row) => isBesideGap(row) && isCut(side, times[row], axis, edges));
  });
  const count = new Set(cut.map((row) => positionOf(axis, times[row]))).size;
  const note = `In ${plural(count, axis.every!)} beside a gap, the rows cover only a part, so the total is too low. Shorter periods would avoid that.`;
  return count > 0 && axis.every !== "hour" ? [note] : [];
}

/** The periods of a series, whose rows are sorted, without those at its ends that the rows cover only in part. */
export function wholePeriods(
  job: ForecastJob,
  raw: RawSeries,
  { spacing, table, sharesEnd }: Grid,
  first: number,
) {
  const { every, repeats = "mean", partial } = job;
  const times = Float64Array.from(knownTimesOf(raw));
  const own = findEdges(spacing, times);
  const [edges, until] = sharesEnd ? [table!.edges!, table!.last] : [own, times.at(-1)!];
  const ends =
    partial === "keep"
      ? { edges: { ...edges, end: undefined } }
      : { edges, tableEdges: sharesEnd ? undefined : table?.edges };
  const origin = { ...spacing, start: ORIGIN };
  const [from, to] = [positionOf(origin, first), positionOf(origin, until)];
  const name = (position: number) => `${every}, from ${momentText(timeAt(origin, position))}`;

  const cuts: { start?: string; end?: string } = {};
  const lastOfAll = table?.last ?? until;
  const rowsEnd =
    positionOf(origin, lastOfAll) === to && table && isCut("end", lastOfAll, origin, table.edges!)
      ? lastOfAll
      : until;
  if (isUnfinished(origin, ends, until, lastOfAll))
    cuts.end = `Left out the last ${name(to)}, which is not over: the rows end on ${momentText(rowsEnd)}. The forecast starts with it.`;
  const end = cuts.end ? to : to + 1;
  if (end <= from) throw new InputError(`Its only rows lie in the last ${every}, which is not over.`);
  const isOpening = table && positionOf(origin, table.first) === from;
  const opensLate = isOpening && isCut("start", table.first, origin, table.edges!);
  const isLate = opensLate || (!(isOpening && sharesEnd) && isCut("start", first, origin, own));
  const begins = opensLate ? table.first : first;
  const hasMore = times.some((time) => positionOf(origin, time) > from && positionOf(origin, time) < end);
  if (partial !== "keep" && repeats === "sum" && isLate && hasMore)
    cuts.start = `Left out the first ${name(from)}, because the rows begin only on ${momentText(begins)}.`;
  const next = cuts.start ? times.find((time) => positionOf(origin, time) > from)! : first;
  // Unless no rows mean zero, there is nothing to fill a gap at the start from.
  const start = cuts.start && job.gaps === "zero" ? from + 1 : positionOf(origin, next);
  const axis = { ...spacing, start: timeAt(origin, start) };

  const latest = raw.values.filter(
    (value, row) => Number.isFinite(value) && positionOf(origin, raw.times[row]) === to,
  );
  const isOne = repeats !== "mean" && latest.length > 0;
  const lastPeriod = isOne ? [...gather(new Int32Array(latest.length), latest, 1, repeats)] : latest;
  const records = { ...ends, until, lastPeriod };
  const notes = repeats === "sum" && job.gaps !== "zero" ? partsNote(origin, times, own) : [];
  if (repeats === "sum" && !hasMore && (isLate || (from === to && !table && times.length > 1)))
    notes.push(`Its only ${every} may be cut short, and its total too low. Choose a shorter period.`);
  const empty = raw.times.filter((time, row) => time <= until && !Number.isFinite(raw.values[row])).length;
  if (empty > 0) notes.push(`Passed over ${plural(empty, "row")} without "${job.value}".`);
  return { axis, length: end - start, cuts, records, notes: [...Object.values(cuts), ...notes] };
}
