import type { ForecastSettings } from "../../../../forecast/schema";
import { distinctTimes, findSpacing } from "../../../../forecast/series/frequency";
import {
  grainOf,
  knownTimesOf,
  LENGTHS,
  withoutStrays,
  type Every,
} from "../../../../forecast/series/gathering";
import { MAX_QUIET_STEPS } from "../../../../forecast/series/prepare";
import { readSeries, type Reader } from "../../../../forecast/series/read";
import { namesAmount, namesLevel } from "../../../../forecast/series/value-names";
import { mean, sum } from "../../../../numeric/summary";
import type { Column } from "../../../../runtime/column";
import { positionOf } from "../../../../runtime/forecast/times";
import { isMoment } from "../../../../runtime/reading/format";

export type Gathering = Pick<ForecastSettings, "every" | "repeats" | "gaps">;

/** A proposal looks at no more rows than this, because it is made on the page's thread. */
const MAX_ROWS = 200_000;

const lastRowsOf = (column: Column): Column =>
  column.type === "text"
    ? { ...column, codes: column.codes.subarray(-MAX_ROWS) }
    : { ...column, values: column.values.subarray(-MAX_ROWS) };

/** Purchases differ much in size, where readings keep near their level. Counts are whole, and go down to 1. */
function looksLikeAmounts(values: number[], areRecords: boolean): boolean {
  if (!areRecords) return values.every((value) => Number.isInteger(value) && value > 0) && values.includes(1);
  const level = mean(values);
  return mean(values.map((value) => Math.abs(value - level))) > 0.2 * Math.abs(level);
}

/** The shortest period that gives a history of readable length, and a row in most steps. */
function periodFor(span: number, grain: number, rowsEach: number): Every {
  const steps = (every: Every) => span / LENGTHS[every];
  const fitting = (["hour", "day", "week", "month", "quarter", "year"] as const).filter(
    (every) => LENGTHS[every] >= grain,
  );
  const isEnough = (every: Every, at: number) =>
    at === fitting.length - 1 ||
    LENGTHS[every] >= LENGTHS.month ||
    steps(fitting[at + 1]) < 14 ||
    (steps(every) <= 400 && rowsEach >= steps(every));
  return fitting.find(isEnough) ?? "year";
}

/** How the rows are likely meant to become a series: sums with zeros for amounts, and means for levels. */
export async function proposeGathering(cell: ForecastSettings, read: Reader): Promise<Gathering> {
  const plain = { ...cell, regressors: [], future: undefined, every: undefined, futureIsShared: true };
  const { all: given, clock } = await readSeries(plain, async (table, name) =>
    lastRowsOf(await read(table, name)),
  );
  const isDated = isMoment(clock.type);
  const all = isDated ? withoutStrays(given).all : given;
  const known = all.map(knownTimesOf).filter(({ length }) => length > 0);
  const [lists, times] = [known.map(distinctTimes), distinctTimes(known.flat())];
  const rows = sum(known.map(({ length }) => length));
  if (!cell.time || rows < 2) return {};

  const axis = { ...findSpacing(lists, clock.type), start: times[0] };
  const positions = (own: Float64Array) => distinctTimes(own.map((time) => positionOf(axis, time)));
  const placed = lists.map(positions);
  const used = sum(placed.map(({ length }) => length));
  const room = sum(placed.map((own) => own.at(-1)! - own[0] + 1));
  const grain = isDated ? grainOf(times) : 0;
  // Rows are taken as single records, and not as regular totals, if several share a step or they come at irregular
  // times.
  const areRecords =
    used < 0.97 * rows || (isDated && grain <= LENGTHS.day && axis.unit !== "month" && used < 0.4 * room);
  const values = all.flatMap((raw) => raw.values.filter(Number.isFinite));
  const isAmount =
    namesAmount(cell.value) || (!namesLevel(cell.value) && looksLikeAmounts(values, areRecords));

  const pooled = positions(times);
  const longGaps = pooled
    .map((at, index) => at - pooled[index - 1] - 1)
    .filter((gap) => gap > MAX_QUIET_STEPS);
  const omitsZeros =
    !values.includes(0) &&
    sum(longGaps) < 0.1 * pooled.length &&
    used < 0.98 * sum(placed.map((own) => pooled.at(-1)! - own[0] + 1));
  const span = times.at(-1)! - times[0];
  const isLongAndFine = isAmount && axis.unit === "plain" && axis.step < LENGTHS.day && span > LENGTHS.year;
  const gathered = areRecords
    ? periodFor(span, grain, rows / known.length)
    : isLongAndFine
      ? "day"
      : undefined;
  // Weeks that are named by another day than Monday keep their names.
  const hasOwnWeeks = grain === LENGTHS.week && new Date(times[0]).getUTCDay() !== 1;
  const every = isDated && !hasOwnWeeks ? gathered : undefined;
  return {
    every,
    repeats: isAmount ? "sum" : "mean",
    gaps: !isAmount ? undefined : areRecords || omitsZeros ? "zero" : every && "interpolate",
  };
}
