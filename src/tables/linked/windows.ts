import { plural } from "../../runtime/errors";

/** A stretch of time that ends at a row's cutoff. */
export interface Window {
  /** Ends a feature's name. */
  suffix: string;
  /** Completes "in the last …". */
  words: string;
  sql: string;
}

export const DAY = 86_400_000;
const WINDOW_COUNT = 3;
const UNITS = {
  minute: ["min", DAY / 1440],
  hour: ["h", DAY / 24],
  day: ["d", DAY],
  year: ["y", 366 * DAY],
} as const;

function calendarWindow(count: number, unit: keyof typeof UNITS): Window & { length: number } {
  const [letter, length] = UNITS[unit];
  const words = count === 1 ? unit : plural(count, unit);
  return { suffix: count + letter, words, sql: `interval ${count} ${unit}`, length: count * length };
}

const numberWindow = (length: number) => ({
  suffix: `last_${String(length).replace(".", "_")}`,
  words: String(length),
  sql: String(length),
  length,
});

const CALENDAR_LADDER = [
  ...[1, 10].map((count) => calendarWindow(count, "minute")),
  ...[1, 6].map((count) => calendarWindow(count, "hour")),
  ...[1, 7, 30, 90].map((count) => calendarWindow(count, "day")),
  ...[1, 3, 10, 30].map((count) => calendarWindow(count, "year")),
];
const NUMBER_LADDER = Array.from({ length: 16 }, (_, at) => [1, 3].map((lead) => Number(`${lead}e${at - 3}`)))
  .flat()
  .map(numberWindow);

/**
 * Chooses three windows from a fixed list of lengths, starting with the first that is as long as `gap`. The lengths are
 * far apart, so that new rows seldom change the choice.
 */
export function windowsFor(gap: number, span: number, calendar: boolean): Window[] {
  const ladder = (calendar ? CALENDAR_LADDER : NUMBER_LADDER).filter(({ length }) => length <= span);
  // Months of 31 days are still a monthly pace.
  const first = ladder.findIndex(({ length }) => length >= gap * 0.95);
  return first < 0 ? ladder.slice(-1) : ladder.slice(first, first + WINDOW_COUNT);
}

/** Windows that the user gave: in days, or in the units of a time that is a plain number. */
export const givenWindows = (lengths: number[], calendar: boolean): Window[] =>
  [...new Set(lengths)]
    .toSorted((a, b) => a - b)
    .map((length) => (calendar ? calendarWindow(length, "day") : numberWindow(length)));
