import { gcd, sum } from "../../numeric/summary";
import { DAY, timeAt, unitsAt, type Axis } from "../../runtime/forecast/times";

/** An axis before it has a start. */
export type Spacing = Omit<Axis, "start">;

export const [MINUTE, HOUR, WEEK] = [60_000, 3_600_000, 7 * DAY];

export function commonest<Item>(items: Iterable<Item>): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].reduce<[Item?, number?]>(
    (best, each) => (each[1] > best[1]! ? each : best),
    [undefined, 0],
  )[0];
}

const stepsOf = (lists: Float64Array[], unit: Axis["unit"]) =>
  lists
    .flatMap((times) =>
      Array.from(times.subarray(1), (time, at) => unitsAt(unit, time) - unitsAt(unit, times[at])),
    )
    .filter((step) => step > 0);

/** The commonest step, or a smaller one that divides it and is too common to be a stray. */
function usualStep(steps: number[]): number | undefined {
  const sorted = Float64Array.from(steps).sort();
  const [usual, small] = [commonest(sorted), sorted[Math.floor(sorted.length / 5)]];
  return usual && usual % small === 0 ? small : usual;
}

/** Fractions such as 1949.083 are rounded in files, so the step is a mean over the single steps. */
function fractionalStep(steps: number[]): number {
  const usual = usualStep(steps.map((step) => Number(step.toPrecision(6)))) ?? 1;
  const single = steps.filter((step) => Math.round(step / usual) === 1);
  const mean = sum(single) / single.length || usual;
  const parts = Math.round(1 / mean);
  return Math.abs(parts * mean - 1) < 0.005 ? 1 / parts : Number(mean.toPrecision(10));
}

const shareOf = <Item>(items: Item[], holds: (item: Item) => boolean) =>
  items.filter(holds).length / items.length;

/** Series that omit their zeros may seldom show their step, but all of theirs are multiples of it. */
function sparseStep(steps: number[], unit: number): number | undefined {
  const usual = usualStep(steps);
  const hasStrays = usual && usual >= 5 * unit && shareOf(steps, (step) => step % usual !== 0) <= 0.1;
  return usual && !hasStrays ? steps.reduce(gcd) : usual;
}

/** The sorted times, each once. */
export function distinctTimes(times: ArrayLike<number>): Float64Array {
  return Float64Array.from(times)
    .sort()
    .filter((time, at, sorted) => time !== sorted[at - 1]);
}

const dayOfMonth = (time: number) => new Date(time).getUTCDate();

/** The day of the month that all times fall on, if there is one. 31 is the month's end. */
export function sharedDay(times: ArrayLike<number>): number | undefined {
  const all = Array.from(times);
  if (all.every((time) => dayOfMonth(time + DAY) === 1)) return 31;
  return all.every((time) => dayOfMonth(time) === dayOfMonth(all[0])) ? dayOfMonth(all[0]) : undefined;
}

/** Days that are spread all over the month stand for the month itself. */
function usualDay(times: Float64Array): number {
  const days = Array.from(times, dayOfMonth);
  const usual = commonest(days)!;
  return shareOf(days, (day) => Math.abs(day - usual) <= 6) > 0.8 ? usual : 1;
}

/** About one time a month or fewer, whichever day it falls on. */
export function isMonthlyAtMost(lists: Float64Array[]): boolean {
  const steps = stepsOf(lists, "plain");
  const isSparse = shareOf(steps, (step) => step >= 22 * DAY) > 0.5;
  return isSparse && stepsOf(lists, "month").length >= 0.9 * steps.length;
}

function monthSpacing(lists: Float64Array[], type: Axis["type"], omitsZeros: boolean): Spacing | undefined {
  const steps = stepsOf(lists, "plain");
  const usual = usualStep(steps) ?? DAY;
  if (usual < 28 * DAY && !isMonthlyAtMost(lists) && !omitsZeros) return undefined;
  const times = distinctTimes(lists.flatMap((list) => [...list]));
  const [day, months] = [sharedDay(times), stepsOf(lists, "month")];
  if (day && isMonthlyAtMost([times])) {
    const step = usualStep(months) ?? 1;
    const isSparse = omitsZeros || shareOf(months, (each) => each % step !== 0) > 0.2;
    return { type, unit: "month", day, step: isSparse ? sparseStep(stepsOf([times], "month"), 1)! : step };
  }
  const isEven = steps.length > 2 && steps.every((step) => step % usual === 0) && usual >= WEEK;
  if (isEven || (!isMonthlyAtMost(lists) && (usual < 28 * DAY || omitsZeros))) return undefined;
  return { type, unit: "month", day: day ?? usualDay(times), step: usualStep(months) ?? 1 };
}

/** The spacing of one or more series, from the sorted times of each. */
export function findSpacing(lists: Float64Array[], type: Axis["type"], omitsZeros = false): Spacing {
  const steps = stepsOf(lists, "plain");
  if (type === "number") return { type, unit: "plain", step: fractionalStep(steps) };
  const monthly = type !== "integer" && monthSpacing(lists, type, omitsZeros);
  if (monthly) return monthly;
  const unit = type === "integer" ? 1 : DAY;
  const isSparse = omitsZeros && steps.every((step) => step % unit === 0);
  const step = (isSparse ? sparseStep(steps, unit) : usualStep(steps)) ?? unit;
  const isBusiness =
    type !== "integer" &&
    step === DAY &&
    steps.some((each) => each >= 3 * DAY) &&
    lists.every((times) => times.every(isWeekday));
  return isBusiness ? { type, unit: "weekday", step: 1 } : { type, unit: "plain", step };
}

export const isWeekday = (time: number) => new Date(time).getUTCDay() % 6 !== 0;

/** Whether each time is one step after the last. */
export const isRegular = (times: Float64Array, spacing: Spacing) =>
  times.every((time, at) => time === timeAt({ ...spacing, start: times[0] }, at));

export interface Calendar {
  frequency: string;
  /** The seasons that the calendar has. Left out if the times say nothing of them. */
  periods?: number[];
  horizon: number;
}

const everyOf = (count: number, unit: string, one: string) => (count === 1 ? one : `every ${count} ${unit}`);
const wholeOnly = (periods: number[]) => periods.filter((period) => period > 1 && Number.isInteger(period));

export function calendarOf({ type, unit, step }: Spacing, timeName = ""): Calendar {
  if (unit === "weekday") return { frequency: "business days", periods: [5], horizon: 10 };
  if (unit === "month") {
    const frequency = { 3: "quarterly", 12: "yearly" }[step] ?? everyOf(step, "months", "monthly");
    return { frequency, periods: wholeOnly([12 / step]), horizon: { 1: 12, 3: 8 }[step] ?? 6 };
  }
  if (type === "integer" || type === "number") {
    if (step === 1 && /^(year|yr)s?$/i.test(timeName))
      return { frequency: "yearly", periods: [], horizon: 6 };
    return { frequency: `steps of ${Number(step.toPrecision(4))}`, horizon: 12 };
  }
  if (step === WEEK) return { frequency: "weekly", periods: [52], horizon: 13 };
  if (step === DAY) return { frequency: "daily", periods: [7, 365], horizon: 14 };
  if (step % DAY === 0) return { frequency: `every ${step / DAY} days`, horizon: 12 };
  const frequency =
    step % HOUR === 0
      ? everyOf(step / HOUR, "hours", "hourly")
      : step % MINUTE === 0
        ? everyOf(step / MINUTE, "minutes", "every minute")
        : everyOf(step / 1000, "seconds", "every second");
  const cycles = step < MINUTE ? [MINUTE, HOUR] : step < 5 * MINUTE ? [HOUR, DAY] : [DAY, WEEK];
  const periods = wholeOnly(cycles.map((cycle) => cycle / step));
  if (periods.length === 0) return { frequency, horizon: 12 };
  return { frequency, periods, horizon: periods[0] > 24 ? periods[0] : 2 * periods[0] };
}
