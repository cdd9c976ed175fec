import { DAY, dayOf, type Axis } from "../../runtime/forecast/times";
import type { ForecastJob } from "../types";
import { commonest, distinctTimes, HOUR, isWeekday, MINUTE } from "./frequency";
import type { Times } from "./read-times";

/** How a column's times are brought to an axis. */
export type Clock = Pick<Axis, "type" | "format" | "isLocal" | "dayOffset">;

export function onClock(
  { values, offsets }: Times,
  { isLocal, dayOffset }: Omit<Clock, "type">,
): Float64Array {
  const local = isLocal && offsets ? values.map((time, row) => time + offsets[row] * MINUTE) : values;
  return dayOffset === undefined ? local : local.map((time) => dayOf(time + dayOffset));
}

const timeOfDay = (time: number) => time - dayOf(time);

/** Whether a series has about one time a day at most. */
function isDaily(times: Float64Array, series?: Int32Array): boolean {
  const lists = new Map<number, number[]>();
  times.forEach((time, row) => {
    const code = series?.[row] ?? 0;
    if (Number.isFinite(time) && !lists.get(code)?.push(time)) lists.set(code, [time]);
  });
  let [days, all] = [0, 0];
  for (const list of lists.values()) {
    all += distinctTimes(list).length;
    days += distinctTimes(list.map(dayOf)).length;
  }
  return days >= 0.9 * all;
}

/** Midnight east of Greenwich is the evening before in UTC. If the times show that, this is the zone's offset. */
function midnightOffset(times: Float64Array): number | undefined {
  const clocks = distinctTimes(times.map((time) => timeOfDay(time) || DAY));
  const [early, late] = [clocks[0], clocks.at(-1)!];
  const isFixed = clocks.length === 1 || (clocks.length === 2 && late - early === HOUR);
  if (!isFixed || early < 10 * HOUR || early === DAY || early % (30 * MINUTE)) return undefined;
  const offset = DAY - early;
  const onWeekdays = (shift: number) => times.length >= 10 && times.every((time) => isWeekday(time + shift));
  if (onWeekdays(offset) !== onWeekdays(0)) return onWeekdays(offset) ? offset : undefined;
  // Summer time gives away the zones of Western and Central Europe.
  return clocks.length === 2 && offset <= 2 * HOUR ? offset : undefined;
}

/** Whether the times fall at any hour of the day, unlike those of a schedule such as every 36 hours. */
function isAtAnyHour(times: Float64Array): boolean {
  const clocks = times.map(timeOfDay);
  const usual = commonest(clocks);
  const isScheduled = times.every((time) => (time - times[0]) % (6 * HOUR) === 0);
  return !isScheduled && clocks.filter((clock) => clock === usual).length < 0.9 * times.length;
}

/** Days and gathered periods go by the local clock. Shorter steps stay in UTC, where they are even. */
export function findClock(
  { every, time }: ForecastJob,
  times: Times,
  series?: Int32Array,
): { clock: Clock; note?: string } {
  const { type, format, offsets } = times;
  const isLocal = every || offsets ? true : undefined;
  const local = onClock(times, { isLocal });
  if (type !== "timestamp" || (!every && !isDaily(local, series)))
    return { clock: { type, format, isLocal: every && true } };
  const distinct = distinctTimes(local.filter(Number.isFinite));
  const shift = offsets ? undefined : midnightOffset(distinct);
  if (shift) {
    const note = `The times in "${time}" look like midnight in a zone ahead of UTC, so each counts for the day that it begins there.`;
    return { clock: { type: "date", isLocal, dayOffset: shift }, note };
  }
  const note =
    offsets && `The times in "${time}" count by their local clock, as they were written, and not in UTC.`;
  const areDays = !every && ((offsets && !distinct.some(timeOfDay)) || isAtAnyHour(distinct));
  return { clock: areDays ? { type: "date", isLocal, dayOffset: 0 } : { type, isLocal }, note };
}
