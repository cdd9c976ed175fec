import { asMoment, asText, asWhole, FormulaError, type SheetFunction, type Term } from "../term";

const asDate = (term: Term) => `${asMoment(term)}::date`;
const part = (call: string): SheetFunction => ({
  takes: "date",
  sql: (date) => `${call}(${asMoment(date)})`,
});
/** DuckDB has no time zones here, so the user's own is added. */
const now = () => `(make_timestamp(epoch_us(now())) - to_minutes(${new Date().getTimezoneOffset()}))`;
const monthsLater = (date: Term, months: Term) => `(${asDate(date)} + to_months(${asWhole(months)}))::date`;

function wholePeriods(start: Term, end: Term, unit: Term): string {
  const [from, to] = [start, end].map(asDate);
  const months = `(date_diff('month', ${from}, ${to}) - (day(${to}) < day(${from}))::integer)`;
  const sql = { d: `${to} - ${from}`, m: months, y: `${months} // 12`, ym: `${months} % 12` }[
    unit.text?.toLowerCase() ?? ""
  ];
  if (typeof sql !== "string")
    throw new FormulaError('DATEDIF counts whole years, months or days: end it with "Y", "M", "D" or "YM".');
  return `(case when ${from} <= ${to} then ${sql} end)`;
}

function weekday(date: Term, numbering?: Term): string {
  const day = asMoment(date);
  const sql = [`dayofweek(${day}) + 1`, `isodow(${day})`, `isodow(${day}) - 1`][
    Number(numbering?.sql ?? 1) - 1
  ];
  if (!sql)
    throw new FormulaError(
      "WEEKDAY's second argument is 1 (Sunday is 1), 2 (Monday is 1) or 3 (Monday is 0).",
    );
  return `(${sql})`;
}

/** The week of 1 January is the first. */
function weekNumber(date: Term, numbering?: Term): string {
  const day = asMoment(date);
  if (numbering?.sql === "21") return `week(${day})`;
  if (numbering && !["1", "2"].includes(numbering.sql))
    throw new FormulaError(
      "WEEKNUM's second argument is 1 (weeks start on Sunday), 2 (on Monday) or 21 (ISO weeks).",
    );
  const newYear = `date_trunc('year', ${day})`;
  const daysBefore = numbering?.sql === "2" ? `isodow(${newYear}) - 1` : `dayofweek(${newYear})`;
  return `((dayofyear(${day}) - 1 + ${daysBefore}) // 7 + 1)`;
}

export const DATE_FUNCTIONS: Record<string, SheetFunction> = {
  today: { takes: "", sql: () => `${now()}::date` },
  now: { takes: "", sql: now },
  date: {
    takes: "year, month, day",
    sql: (year, month, day) =>
      `((make_date(${asWhole(year)}, 1, 1) + to_months(${asWhole(month)} - 1))::date + (${asWhole(day)} - 1))`,
    alsoSql: true,
  },
  datevalue: { takes: "text", sql: (text) => (text.text ? asDate(text) : `(${asText(text)})::date`) },
  year: part("year"),
  month: part("month"),
  day: part("day"),
  hour: part("hour"),
  minute: part("minute"),
  second: part("second"),
  weekday: {
    takes: "date, [numbering]",
    sql: weekday,
    differs: (_, numbering) => (numbering ? undefined : "WEEKDAY counts Sunday as 1"),
  },
  weeknum: { takes: "date, [numbering]", sql: weekNumber },
  isoweeknum: part("week"),
  days: { takes: "end, start", sql: (end, start) => `(${asDate(end)} - ${asDate(start)})` },
  datedif: { takes: "start, end, unit", sql: wholePeriods },
  edate: { takes: "date, months", sql: monthsLater },
  eomonth: { takes: "date, months", sql: (date, months) => `last_day(${monthsLater(date, months)})` },
};
