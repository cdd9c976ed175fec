import { valueAt, type Value } from "../column";
import { labelAt } from "./labels";

export const DAY = 86_400_000;

/** Evenly spaced times. Dates and timestamps are milliseconds since 1970, UTC. */
export interface Axis {
  type: "integer" | "number" | "date" | "timestamp";
  /** What `step` counts. A plain step is in the units of the time itself. */
  unit: "plain" | "month" | "weekday";
  step: number;
  /** The time at position 0. */
  start: number;
  /** For months: the day that times fall on. 31 is the month's end. */
  day?: number;
  /** Set if rows are gathered into periods. A step then holds all from its own time up to the next. */
  every?: "hour" | "day" | "week" | "month" | "quarter" | "year";
  /** How the rows label their periods, such as `%Y%W`. Without `every`, forecasts are labelled alike. */
  format?: string;
  /** Times count as they are written, whatever their offset from UTC. */
  isLocal?: boolean;
  /** Set if only a time's day counts: milliseconds that are added first, to bring a zone's midnight to its day. */
  dayOffset?: number;
}

export const dayOf = (time: number) => Math.floor(time / DAY) * DAY;

/** A written time without its offset or zone. */
export const withoutOffset = (text: string) => text.replace(/(\d:[\d:.,]+( ?[ap]\.?m)?).*/i, "$1");

/** Counts units from a fixed moment. */
export function unitsAt(unit: Axis["unit"], time: number): number {
  if (unit === "plain") return time;
  const date = new Date(time);
  if (unit === "month") return date.getUTCFullYear() * 12 + date.getUTCMonth();
  // Day -3 was a Monday.
  const days = Math.floor(time / DAY) + 3;
  const weeks = Math.floor(days / 7);
  return weeks * 5 + Math.min(days - weeks * 7, 4);
}

/** The nearest position, or that of the period which holds the time. */
export const positionOf = ({ unit, start, step, every }: Axis, time: number) =>
  (every ? Math.floor : Math.round)((unitsAt(unit, time) - unitsAt(unit, start)) / step);

export function timeAt({ type, unit, start, step, day = 1 }: Axis, position: number): number {
  const units = unitsAt(unit, start) + position * step;
  if (unit === "plain") return type === "number" ? Number(units.toPrecision(14)) : units;
  const clock = start - dayOf(start);
  if (unit === "weekday") return (units + 2 * Math.floor(units / 5) - 3) * DAY + clock;
  const on = (month: number, date: number) => new Date(0).setUTCFullYear(0, month, date);
  return Math.min(on(units, day), on(units + 1, 0)) + clock;
}

/** The times of `count` positions, as JSON holds them. */
export function timesOf(axis: Axis, start: number, count: number): Value[] {
  const values = Float64Array.from({ length: count }, (_, at) => timeAt(axis, start + at));
  const { type, format, every } = axis;
  return Array.from(values, (time, at) =>
    format && !every ? labelAt(format, time) : valueAt({ name: "", type, values }, at),
  );
}

/** Spells 2024-03, 03/2024, 2024 Q1, Q1 2024, 202403 and 20240331 as ISO dates. Other text stays as it is. */
export function spellDate(text: string): string {
  const yearFirst = text.trim().replace(/^(Q[1-4]|\d\d?)[-/ ](\d{4})$/i, "$2-$1");
  const [, year, quarter, month, day = "01"] =
    /^(\d{4})(?:[- ]?Q([1-4])|[-/M]?(0?[1-9]|1[0-2])|)$/i.exec(yearFirst) ??
    /^(\d{4})()(\d\d)(\d\d)$/.exec(yearFirst) ??
    [];
  return year ? `${year}-${String(quarter ? +quarter * 3 - 2 : (month ?? 1)).padStart(2, "0")}-${day}` : text;
}
