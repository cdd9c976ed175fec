import { sum } from "../../numeric/summary";
import { InputError, plural } from "../../runtime/errors";
import type { ForecasterFile, SeriesModel } from "../../runtime/forecast/file";
import { fillGaps, gather } from "../../runtime/forecast/fill";
import { positionOf, timeAt, timesOf, type Axis } from "../../runtime/forecast/times";
import type { EventCalendar } from "../adjust/calendar";
import type { ForecastJob } from "../types";
import { calendarOf } from "./frequency";
import { wholePeriods } from "./gathering";
import type { Grid } from "./grid";
import type { Seasons } from "./periods";
import type { RawSeries } from "./read";

/** An evenly spaced series without gaps. */
export interface Series {
  name: string;
  axis: Axis;
  frequency: string;
  seasons: Seasons;
  gaps: ForecasterFile["gaps"];
  calendar?: EventCalendar;
  fillPeriod: number;
  values: Float64Array;
  /** 1 where a value was filled in. A step without rows that counts as zero is a true value. */
  isFilled: Uint8Array;
  /** They run on past `values`, as far as all are given. */
  regressors: Float64Array[];
  records?: SeriesModel["records"];
  /** How many rows went into the values, and how many of them shared a step with an earlier one. */
  rows: { used: number; repeated: number };
  /** The notes on periods that were left out, because the rows cover only a part of them. */
  cuts: { start?: string; end?: string };
  notes: string[];
}

/** With more steps than this for each value, the spacing is wrong or the series is mostly invented. */
const MAX_STEPS_A_VALUE = { interpolate: 10, carry: 10, zero: 1000 };
/** A longer run of steps without any row may be missing, rather than a time without sales. */
export const MAX_QUIET_STEPS = 6;
const REPEATS = { mean: "averaged", sum: "added up", last: "reduced to the last" };

const timeText = (axis: Axis, position: number) => timesOf(axis, position, 1)[0];

/** A long run of zeros may be rows that the file lacks. */
function longestRunNote(axis: Axis, missing: number[]): string {
  let [from, longest] = [0, 0];
  for (let start = 0, at = 0; at < missing.length; at++) {
    if (missing[at] !== missing[at - 1] + 1) start = at;
    if (at - start + 1 > longest) [from, longest] = [missing[start], at - start + 1];
  }
  return longest > MAX_QUIET_STEPS ? ` From ${timeText(axis, from)} there are ${longest} in a row.` : "";
}

/** Notes on the steps that had no value. An empty one had a row all the same. */
function gapNotes(series: Omit<Series, "notes">, gathered: Float64Array, isEmpty: (at: number) => boolean) {
  const { axis, gaps, fillPeriod } = series;
  const missing = [...gathered.keys()].filter((at) => Number.isNaN(gathered[at]));
  const filled = gaps === "zero" ? missing.filter(isEmpty) : missing;
  const [zeros, empty] = [missing.length - filled.length, missing.filter(isEmpty).length];
  const what = [
    filled.length > empty && plural(filled.length - empty, `missing ${axis.every ?? "time"}`),
    empty > 0 && plural(empty, "empty value"),
  ];
  const how = {
    zero: "with zero",
    carry: fillPeriod > 1 ? "from the value before and the season before" : "with the value before",
    interpolate: "from the values on both sides",
  }[gaps];
  return [
    zeros > 0 &&
      `Counted ${plural(zeros, axis.every ?? "step")} without rows as zero.${longestRunNote(axis, missing)}`,
    filled.length > 0 &&
      `Filled ${what.filter(Boolean).join(" and ")} ${how}, first at ${timeText(axis, filled[0])}. They are not scored.`,
  ];
}

/** Notes on what it took to put rows on steps of their own. */
function placingNotes(job: ForecastJob, raw: RawSeries, series: Omit<Series, "notes">, positions: number[]) {
  const { axis, frequency, values, rows } = series;
  const known = raw.times.filter((_, row) => Number.isFinite(raw.values[row]));
  const tolerance = axis.type === "number" ? axis.step / 20 : 0;
  const early = positions.filter((at) => at < 0).length;
  const moved = positions.filter(
    (at, row) => at >= 0 && at < values.length && Math.abs(timeAt(axis, at) - raw.times[row]) > tolerance,
  ).length;
  const hint =
    !job.series && rows.repeated >= values.length / 2
      ? " If they are several series, choose the series column."
      : "";
  const late = positions.filter((at) => at >= values.length).length;
  return [
    known.some((time, at) => time < known[at - 1]) && "Sorted the rows by time.",
    early > 0 && `Left out ${plural(early, "row")} before the first complete one.`,
    moved > 0 && `Moved ${plural(moved, "uneven time")} to the nearest step (${frequency}).`,
    rows.repeated > 0 &&
      `Found ${plural(rows.repeated, "row")} with a repeated time; those of one time were ${REPEATS[job.repeats ?? "mean"]}.${hint}`,
    late > 0 &&
      job.regressors.length === 0 &&
      `The forecast starts after the last value, which is followed by ${plural(late, "empty row")}.`,
  ];
}

/** Where the series starts, and how long it is. */
function extentOf(job: ForecastJob, raw: RawSeries, grid: Grid) {
  const known = raw.times.filter((_, row) => Number.isFinite(raw.values[row]));
  const complete = raw.times.filter(
    (_, row) =>
      Number.isFinite(raw.values[row]) && raw.regressors.every((each) => Number.isFinite(each[row])),
  );
  if (complete.length === 0)
    throw new InputError(known.length > 0 ? "No row has every regressor." : `"${job.value}" has no values.`);
  const first = complete.reduce((a, b) => Math.min(a, b));
  if (job.every) return wholePeriods(job, raw, grid, first);
  const axis = { ...grid.spacing, start: first };
  const last = grid.table?.last ?? known.reduce((a, b) => Math.max(a, b));
  return { axis, length: positionOf(axis, last) + 1, cuts: {}, records: undefined, notes: [] };
}

/** Sorts a series onto its axis, and says what that took. Throws if it cannot be forecast. */
export function prepareSeries(job: ForecastJob, raw: RawSeries, grid: Grid): Series {
  const { gaps = "interpolate", repeats = "mean" } = job;
  const { axis, length, cuts, records, notes: extentNotes } = extentOf(job, raw, grid);
  const { frequency, periods: calendar } = calendarOf(axis, job.time);
  const positions = raw.times.map((time) => positionOf(axis, time));
  const used = positions.filter(
    (at, row) => at >= 0 && at < length && Number.isFinite(raw.values[row]),
  ).length;
  if (length > 100 + used * MAX_STEPS_A_VALUE[gaps])
    throw new InputError(
      `Its ${plural(used, "value")} lie scattered over ${plural(length, "step")} (${frequency}). Look for a mistaken time, or gather the rows by ${job.every ? "a longer period" : 'day, week or month ("every")'}.`,
    );

  const gathered = gather(positions, raw.values, length, repeats);
  const withRows = new Set(positions);
  const isEmpty = (at: number) => withRows.has(at);
  const isFilled = Uint8Array.from(
    gathered,
    (value, at) => +(Number.isNaN(value) && (gaps !== "zero" || isEmpty(at))),
  );
  const fillPeriod = (job.periods ?? calendar)?.[0] ?? 1;
  const late = sum(positions.map((at) => +(at >= length)));
  const regressorNotes: string[] = [];
  const regressors = raw.regressors.map((column, index) => {
    const values = gather(positions, column, length + late + 1, "mean");
    const carried = values.subarray(0, length).filter(Number.isNaN).length;
    if (carried > 0)
      regressorNotes.push(
        `Filled ${plural(carried, "gap")} in "${job.regressors[index]}" with the value before.`,
      );
    const end = length + values.subarray(length).findIndex(Number.isNaN);
    return fillGaps(values.subarray(0, end), "carry");
  });
  const series = {
    name: raw.name,
    axis,
    frequency,
    // Seen less than twice, a long season cannot be told from a launch or a decline.
    seasons: {
      given: job.periods,
      calendar: calendar?.filter((period) => !job.every || period < 12 || length >= 2 * period),
    },
    gaps,
    fillPeriod,
    values: fillGaps(gathered, gaps, fillPeriod),
    isFilled,
    regressors,
    records,
    rows: { used, repeated: used - gathered.filter(Number.isFinite).length },
    cuts,
  };
  const notes = [
    ...(job.every ? extentNotes : placingNotes(job, raw, series, positions)),
    ...gapNotes(series, gathered, isEmpty),
    ...regressorNotes,
  ];
  return { ...series, notes: notes.filter((note) => note !== false) };
}

/** The values from position `from` up to `to`, as they were known then: no gap is filled from a later value. */
export function valuesBetween({ values, isFilled, gaps, fillPeriod }: Series, from: number, to: number) {
  if (gaps !== "interpolate" || to === values.length || !isFilled.includes(1)) return values.slice(from, to);
  const known = values.slice(0, to).map((value, at) => (isFilled[at] ? NaN : value));
  return fillGaps(known, gaps, fillPeriod).slice(from);
}

/** The steps ahead for which every regressor is given. */
export const knownFuture = ({ regressors, values }: Series) =>
  Math.min(...regressors.map((each) => each.length - values.length));

/** Asks for the first future value of a regressor that is missing, if one is. */
export function requestForFuture(job: ForecastJob, series: Series, horizon: number): string | undefined {
  const known = knownFuture(series);
  if (known >= horizon) return;
  const end = series.values.length + known;
  const name = job.regressors[series.regressors.findIndex((each) => each.length === end)];
  const time = timeText(series.axis, end);
  return `The forecast needs future values of "${name}" for ${plural(horizon, "step")}, and the one for ${time} is missing. Add rows that have "${name}" and an empty "${job.value}", or choose a future table${known > 0 ? `, or set the horizon to ${known}` : ""}.`;
}
