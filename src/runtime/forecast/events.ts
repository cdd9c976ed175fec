import { DAY, timeAt, type Axis } from "./times";

/** Days count from 1970. */
export interface CalendarEvent {
  name: string;
  days: number[];
}

export interface FittedEvents {
  /** Each step covers the days from its time up to the next one's, and at least its own. */
  axis: Axis;
  /** Effects add to the logarithm of the series. */
  multiplies: boolean;
  /** Each effect is that of one day. */
  effects: (CalendarEvent & { effect: number })[];
  /** Holidays are known up to the end of this year. */
  lastYear?: number;
}

export const dayAt = (axis: Axis, position: number) => Math.floor(timeAt(axis, position) / DAY);

/** The sum of the effects in each of `count` steps. */
export function effectsAt(
  { axis, effects }: Pick<FittedEvents, "axis" | "effects">,
  start: number,
  count: number,
) {
  const byDay: Record<number, number> = {};
  for (const { days, effect } of effects) for (const day of days) byDay[day] = (byDay[day] ?? 0) + effect;
  return new Float64Array(count).map((sum, step) => {
    let day = dayAt(axis, start + step);
    const end = dayAt(axis, start + step + 1);
    do sum += byDay[day] ?? 0;
    while (++day < end);
    return sum;
  });
}

export const withEffect = (value: number, effect: number, multiplies?: boolean) =>
  multiplies ? value * Math.exp(effect) : value + effect;
