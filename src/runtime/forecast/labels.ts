import { dayOfWeek } from "../reading/dates";

// Labels of periods, such as 202307, 2024.01 or FY2012/13. In a format, %Y and %y are the year, %N and %n the year
// after, %W the week, %m the month, %q the quarter and %h the half-year. Other text stands as it is.

const DAY = 86_400_000;
const FIELD = /%./g;

/** When the period begins. Undefined if the label is not of that format. */
export function timeOfLabel(format: string, label: unknown): number | undefined {
  // A label such as 2021.10 that was read as a number has lost its last zero, which is put back here.
  const numbers = `${label}`.replace(/^\d{4}\.\d$/, format.endsWith("q") ? "$&" : "$&0").match(/\d{1,4}/g);
  const fields = format.match(FIELD)!;
  if (numbers?.length !== fields.length) return undefined;
  const parts = Object.fromEntries(fields.map((field, at) => [field[1], +numbers[at]]));
  const { y, Y = y + (y < 69 ? 2000 : 1900), W, h = 1, q = 2 * h - 1, m = 3 * q - 2 } = parts;
  // A week 0 or 53 that ISO 8601 lacks is the other part of the week across the year's end.
  if (W <= 53) return (dayOfWeek(["", `${Y}`, "1"]) + 7 * (W - 1)) * DAY;
  return !W && m >= 1 && m <= 12 ? Date.UTC(Y, m - 1) : undefined;
}

export function labelAt(format: string, time: number): string | number {
  // A week belongs to the year of its Thursday.
  const date = new Date(time + 3 * DAY);
  const [Y, month] = [date.getUTCFullYear(), date.getUTCMonth()];
  const W = (+date - Date.UTC(Y, 0)) / (7 * DAY);
  const counts: Record<string, number> = { Y, N: Y + 1, W, m: month, q: month / 3, h: month / 6 };
  const label = format.replace(FIELD, ([, field]) => {
    if (/[yn]/i.test(field)) return `${counts[field.toUpperCase()]}`.slice(field < "a" ? 0 : 2);
    return `${Math.floor(counts[field]) + 1}`.padStart(/[Wm]/.test(field) ? 2 : 1, "0");
  });
  return +label || label;
}
