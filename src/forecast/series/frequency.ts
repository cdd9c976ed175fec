import { sum } from "../../numeric/summary";
import { DAY, timeAt, unitsAt, type Axis } from "../../runtime/forecast/times";

/** An axis before it has a start. */
export type Spacing = Omit<Axis, "start">;

const [MINUTE, HOUR, WEEK] = [60_000, 3_600_000, 7 * DAY];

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

/** The spacing of one or more series, from the sorted times of each. */
export function findSpacing(lists: Float64Array[], type: Axis["type"]): Spacing {
  const steps = stepsOf(lists, "plain");
  if (type === "number") return { type, unit: "plain", step: fractionalStep(steps) };
  const step = usualStep(steps) ?? (type === "integer" ? 1 : DAY);
  if (type === "integer" || (step !== DAY && step < 28 * DAY)) return { type, unit: "plain", step };
  const times = lists.flatMap((list) => [...list]);
  if (step === DAY) {
    const weekends = steps.filter((each) => each >= 3 * DAY).length;
    const onWeekdays = times.every((time) => new Date(time).getUTCDay() % 6 !== 0);
    return onWeekdays && weekends > 0 ? { type, unit: "weekday", step: 1 } : { type, unit: "plain", step };
  }
  const days = times.map((time) => new Date(time).getUTCDate());
  const atEnds = times.every((time) => new Date(time + DAY).getUTCDate() === 1);
  const oneDay = new Set(days).size === 1;
  if (!atEnds && !oneDay && steps.length > 2 && steps.every((each) => each % step === 0))
    return { type, unit: "plain", step };
  const day = atEnds ? 31 : commonest(days);
  return { type, unit: "month", step: usualStep(stepsOf(lists, "month")) ?? 1, day };
}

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
