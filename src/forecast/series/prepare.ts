import { sum } from "../../numeric/summary";
import { InputError, plural } from "../../runtime/errors";
import { fillGaps, gather } from "../../runtime/forecast/fill";
import { positionOf, timeAt, timesOf, type Axis } from "../../runtime/forecast/times";
import type { ForecastJob } from "../types";
import { calendarOf, type Spacing } from "./frequency";
import type { Seasons } from "./periods";
import type { RawSeries } from "./read";

/** An evenly spaced series without gaps. */
export interface Series {
  name: string;
  axis: Axis;
  frequency: string;
  seasons: Seasons;
  fillPeriod: number;
  values: Float64Array;
  /** 1 where a value was filled in. */
  isFilled: Uint8Array;
  /** They run on past `values`, as far as all are given. */
  regressors: Float64Array[];
  notes: string[];
}

/** With more steps than this for each value, the spacing is wrong or the series is mostly invented. */
const MOST_STEPS_A_VALUE = { carry: 10, zero: 1000 };
const REPEATS = { mean: "averaged", sum: "added up", last: "reduced to the last" };

function gapNote(job: ForecastJob, absent: number, empty: number, first: unknown, isSeasonal: boolean) {
  const what = [absent > 0 && plural(absent, "missing time"), empty > 0 && plural(empty, "empty value")];
  const carried = isSeasonal ? "the value before plus the change of a season ago" : "the value before";
  const how = job.gaps === "zero" ? "zero" : carried;
  return `Filled ${what.filter(Boolean).join(" and ")} with ${how}, first at ${first}. They are not scored.`;
}

/** Sorts a series onto its axis, and says what that took. Throws if it cannot be forecast. */
export function prepareSeries(job: ForecastJob, raw: RawSeries, spacing: Spacing): Series {
  const known = raw.times.filter((_, row) => Number.isFinite(raw.values[row]));
  const complete = raw.times.filter(
    (_, row) =>
      Number.isFinite(raw.values[row]) && raw.regressors.every((each) => Number.isFinite(each[row])),
  );
  if (complete.length === 0)
    throw new InputError(known.length > 0 ? "No row has every regressor." : `"${job.value}" has no values.`);
  const axis = { ...spacing, start: complete.reduce((a, b) => Math.min(a, b)) };
  const { frequency, periods: calendar } = calendarOf(spacing, job.time);
  const positions = raw.times.map((time) => positionOf(axis, time));
  const length =
    positionOf(
      axis,
      known.reduce((a, b) => Math.max(a, b)),
    ) + 1;
  if (length > 100 + known.length * MOST_STEPS_A_VALUE[job.gaps])
    throw new InputError(
      `${plural(known.length, "value")} lie scattered over ${plural(length, "step")} (${frequency}). Look for a mistaken time, or group the rows by day or month first.`,
    );

  const gathered = gather(positions, raw.values, length, job.repeats);
  const isFilled = Uint8Array.from(gathered, (value) => Number(Number.isNaN(value)));
  const fillPeriod = (job.periods ?? calendar)?.[0] ?? 1;
  const count = (holds: (row: number) => boolean) => positions.filter((_, row) => holds(row)).length;
  const isInside = (row: number) => positions[row] >= 0 && positions[row] < length;
  const hasValue = (row: number) => Number.isFinite(raw.values[row]);
  const tolerance = axis.type === "number" ? axis.step / 20 : 0;

  const notes: string[] = [];
  if (known.some((time, at) => time < known[at - 1])) notes.push("Sorted the rows by time.");
  const early = count((row) => positions[row] < 0);
  if (early > 0) notes.push(`Left out ${plural(early, "row")} before the first complete one.`);
  const moved = count(
    (row) => isInside(row) && Math.abs(timeAt(axis, positions[row]) - raw.times[row]) > tolerance,
  );
  if (moved > 0) notes.push(`Moved ${plural(moved, "uneven time")} to the nearest step (${frequency}).`);
  const filled = sum(isFilled);
  const repeated = count((row) => isInside(row) && hasValue(row)) - (length - filled);
  if (repeated > 0) {
    const hint =
      !job.series && repeated >= length / 2 ? " If they are several series, choose the series column." : "";
    notes.push(
      `Found ${plural(repeated, "row")} with a repeated time; those of one time were ${REPEATS[job.repeats]}.${hint}`,
    );
  }
  if (filled > 0) {
    const empty = new Set(positions.filter((at) => isFilled[at])).size;
    notes.push(gapNote(job, filled - empty, empty, timesOf(axis, isFilled.indexOf(1), 1)[0], fillPeriod > 1));
  }
  const late = count((row) => positions[row] >= length);
  if (late > 0 && job.regressors.length === 0)
    notes.push(
      `The forecast starts after the last value, which is followed by ${plural(late, "empty row")}.`,
    );

  const regressors = raw.regressors.map((column, index) => {
    const values = gather(positions, column, length + late + 1, "mean");
    const carried = values.subarray(0, length).filter(Number.isNaN).length;
    if (carried > 0)
      notes.push(`Filled ${plural(carried, "gap")} in "${job.regressors[index]}" with the value before.`);
    const end = length + values.subarray(length).findIndex(Number.isNaN);
    return fillGaps(values.subarray(0, end), "carry");
  });
  const values = fillGaps(gathered, job.gaps, fillPeriod);
  const seasons = { given: job.periods, calendar };
  return { name: raw.name, axis, frequency, seasons, fillPeriod, values, isFilled, regressors, notes };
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
  const [time] = timesOf(series.axis, end, 1);
  return `The forecast needs future values of "${name}" for ${plural(horizon, "step")}, and the one for ${time} is missing. Add rows that have "${name}" and an empty "${job.value}", or choose a future table${known > 0 ? `, or set the horizon to ${known}` : ""}.`;
}
