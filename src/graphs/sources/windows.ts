import type { NumericColumn } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { SnapshotsSource } from "./kinds/snapshots";

const MAX_WINDOWS = 100_000;
const MILLISECONDS = { second: 1e3, minute: 6e4, hour: 36e5, day: 864e5, week: 6048e5 };

/** The 31st becomes the last day of a shorter month. */
function addMonths(time: number, months: number): number {
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months);
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return date.getTime();
}

/** Each window holds its start and not its end. */
export function windowsOf(source: SnapshotsSource, times: NumericColumn): [number, number][] {
  const isDate = times.type === "date" || times.type === "timestamp";
  function parse(text: string): number {
    const [, day, clock = "00:00"] = /^(\d{4}(?:-\d\d){0,2})(?:[T ]([\d:.]+)Z?)?$/.exec(text.trim()) ?? [];
    const value = isDate ? (day ? Date.parse(`${day}T${clock}Z`) : NaN) : Number(text.trim() || NaN);
    if (Number.isFinite(value)) return value;
    throw new InputError(
      `"${text.trim()}" is not a value of "${times.name}". Write ${isDate ? "a date such as 2024-03-31" : "a number"}.`,
    );
  }

  if (source.windows === "listed") {
    const form = `Write each window as start..end, such as ${isDate ? "2024-01-01..2024-07-01" : "0..10, 5..20"}.`;
    if (!source.list?.trim()) throw new InputError(`No windows are listed. ${form}`);
    return source.list
      .split(/[,;\n]/)
      .filter((item) => item.trim())
      .map((item) => {
        const bounds = item.split("..");
        if (bounds.length !== 2 || parse(bounds[0]) >= parse(bounds[1]))
          throw new InputError(`"${item.trim()}" is no window. ${form}`);
        return [parse(bounds[0]), parse(bounds[1])];
      });
  }

  const { size = 1, unit } = source;
  const step = source.windows === "sliding" ? (source.step ?? 1) : size;
  const months = isDate ? { month: 1, year: 12 }[unit as string] : undefined;
  if (months && ![size * months, step * months].every(Number.isInteger))
    throw new InputError("Windows of months or years must be whole months. Use days instead.");
  const known = times.values.filter(Number.isFinite);
  const [least, most] = [
    known.reduce((a, b) => Math.min(a, b), Infinity),
    known.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const span = MILLISECONDS[unit as keyof typeof MILLISECONDS];
  function startOfUnit() {
    if (!isDate) return least;
    const date = new Date(least);
    if (months) return Date.UTC(date.getUTCFullYear(), unit === "year" ? 0 : date.getUTCMonth());
    return Math.floor(least / Math.min(span, MILLISECONDS.day)) * Math.min(span, MILLISECONDS.day);
  }
  const start = source.start ? parse(source.start) : startOfUnit();
  const end = source.end ? parse(source.end) : Infinity;
  // Rounded, so that three windows of 0.1 end at 0.3.
  const after = (units: number) => {
    if (isDate) return months ? addMonths(start, units * months) : start + Math.round(units * span);
    const bound = start + units;
    return units === 0 || Number.isInteger(bound) ? bound : Number(bound.toPrecision(15));
  };
  const windows: [number, number][] = [];
  for (let at = 0; after(at * step) <= most && after(at * step) < end; at++) {
    if (at === MAX_WINDOWS)
      throw new InputError(
        `That makes more than ${MAX_WINDOWS.toLocaleString("en-US")} snapshots. Choose longer windows or steps.`,
      );
    windows.push([
      source.windows === "expanding" ? start : after(at * step),
      Math.min(end, after(at * step + size)),
    ]);
  }
  if (windows.length === 0)
    throw new InputError(
      `No value of "${times.name}" lies between the start and the end. Change or clear them.`,
    );
  return windows;
}
