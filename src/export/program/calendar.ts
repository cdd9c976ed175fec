import type { CalendarPiece } from "../../runtime/encodings/calendar";
import { DAY } from "../../runtime/forecast/times";
import { add, choose, divide, floor, greater, multiply, subtract, type Expr } from "./expr";
import { modulo } from "./functions";

const whole = (x: Expr, by: number) => floor(divide(x, by));

/** Days from 1 March of the year 0 to 1970, and in 400 years. */
const [DAYS_TO_1970, DAYS_IN_ERA] = [719_468, 146_097];

/** The days before a year of an era, which begins in March so that a leap day comes last. */
const daysBefore = (year: Expr) =>
  add(multiply(365, year), subtract(whole(year, 4), whole(year, 100)), whole(year, 400));

/**
 * The units of a time in milliseconds, each from 0. They are plain arithmetic (Hinnant's `civil_from_days`), so they
 * depend on no engine's time zone or range of dates.
 */
export function calendarUnits(time: Expr): Record<CalendarPiece["unit"], Expr> {
  const days = whole(time, DAY);
  const minutes = whole(subtract(time, multiply(DAY, days)), 60_000);
  const inEra = modulo(add(days, DAYS_TO_1970), DAYS_IN_ERA);
  const leapDays = add(subtract(whole(inEra, 1460), whole(inEra, 36_524)), whole(inEra, DAYS_IN_ERA - 1));
  const year = whole(subtract(inEra, leapDays), 365);
  const sinceMarch = subtract(inEra, daysBefore(year));
  const month = whole(add(multiply(5, sinceMarch), 2), 153);
  const isNextYear = () => greater(month, 9);
  return {
    hour: add(whole(minutes, 60), divide(modulo(minutes, 60), 60)),
    weekday: modulo(add(days, 3), 7),
    day: subtract(sinceMarch, whole(add(multiply(153, month), 2), 5)),
    month: add(month, choose(isNextYear(), -10, 2)),
    dayOfYear: subtract(
      choose(isNextYear(), sinceMarch, subtract(inEra, daysBefore(subtract(year, 1)))),
      306,
    ),
  };
}
