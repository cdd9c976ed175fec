import { literal } from "../../sql/quote";
import type { Choice } from "../step";

interface DatePart extends Choice {
  sql(column: string): string;
  /** Ends the name of its column. */
  suffix: string;
  /** Its values in order, if they are names. */
  names?: string[];
}

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

/** Each name's place in the calendar, if all are of months or all of weekdays, whole or cut to three letters. */
export function calendarPlaces(texts: string[]): number[] | undefined {
  const placesIn = (names: string[]) =>
    texts.map((text) =>
      names.findIndex((name) =>
        [name, name.slice(0, 3)].some((each) => each.toLowerCase() === text.toLowerCase()),
      ),
    );
  return [MONTHS, WEEKDAYS].map(placesIn).find((places) => !places.includes(-1));
}

/** What to order by, for a column that holds this part. */
export const orderSql = ({ names }: DatePart, column: string) =>
  names ? `list_position([${names.map(literal).join(", ")}], ${column})` : column;

const start = (unit: string, label: string): DatePart => ({
  label,
  suffix: unit,
  sql: (column) => `date_trunc('${unit}', ${column})::date`,
});
const part = (label: string, call: string, suffix: string): DatePart => ({
  label,
  suffix,
  sql: (column) => `${call}(${column})`,
});
const ofTime = (each: DatePart): DatePart => ({ ...each, types: ["timestamp"] });

/** Those that round to a period's start keep the years apart, and stay dates. */
export const DATE_PARTS = {
  month: start("month", "month (2024-03-01)"),
  quarter: start("quarter", "quarter (2024-01-01)"),
  week: start("week", "week (its Monday)"),
  day: start("day", "day (2024-03-15)"),
  hour: ofTime({
    label: "hour (2024-03-15 14:00)",
    suffix: "hour",
    sql: (column) => `date_trunc('hour', ${column})`,
  }),
  year: part("year (2024)", "year", "year"),
  quarterOfYear: part("quarter of the year (1 to 4)", "quarter", "quarter"),
  monthOfYear: part("month of the year (1 to 12)", "month", "month"),
  monthName: { ...part("month's name (March)", "monthname", "month"), names: MONTHS },
  weekOfYear: part("ISO week of the year (1 to 53)", "week", "week"),
  dayOfYear: part("day of the year (1 to 366)", "dayofyear", "day"),
  dayOfMonth: part("day of the month (1 to 31)", "day", "day"),
  weekday: part("weekday (Monday is 1)", "isodow", "weekday"),
  weekdayName: { ...part("weekday's name (Friday)", "dayname", "weekday"), names: WEEKDAYS },
  hourOfDay: ofTime(part("hour of the day (0 to 23)", "hour", "hour")),
  minute: ofTime(part("minute (0 to 59)", "minute", "minute")),
};
