import type { ColumnInfo, ColumnType } from "../../runtime/column";
import { plural, quotedList } from "../../runtime/errors";
import type { DecimalMark, DateOrder, LimitReading } from "../../runtime/reading/format";
import { numberOf } from "../../runtime/reading/numbers";
import type { Choice, Conventions } from "./conventions";
import { givenCodes } from "./missing-codes";
import type { Question, ReadOptions } from "./options";
import { isFiscalYears, mayBeDaysOfMonths } from "./periods";
import { dateOrderAnswers, dayOf, decimalAnswers } from "./questions";
import { givenType } from "./retype";
import * as shapes from "./shapes";
import type { ColumnSurvey } from "./survey";
import { shown } from "./tally";

/** How one column of the file will be read. */
export interface ColumnPlan extends ColumnInfo {
  position: number;
  decimal: DecimalMark;
  dateOrder: DateOrder;
  limits?: LimitReading;
  missingCodes?: number[];
  notes: (string | Question)[];
}

const DATE_NAME = /(^|[^a-z])(date|day|datum|fecha)($|[^a-z])/i;

/** A few odd values are slips. More, and the column may be codes, which must not be lost. */
function areSlips(odd: number, total: number): boolean {
  return odd === 0 || (total >= 10 && odd <= Math.max(1, Math.min(total / 100, 100), total / 10_000));
}

/** Why a column of numbers must stay text, if it must. */
function reasonToKeepDigits(survey: ColumnSurvey, whole: boolean): string | undefined {
  if (survey.units.size > 1) return `it mixes ${quotedList([...survey.units])}`;
  const lossy = whole && survey.first((shape) => shape & (shapes.CODE | shapes.PAST_64_BITS));
  if (!lossy) return undefined;
  const why = lossy.shape & shapes.CODE ? "looks like a code" : "is too long for an exact integer";
  return `${shown(lossy.example)} on line ${lossy.line} ${why}`;
}

/** Numbers, some of which are given only as limits that were not read. */
export function holdsLimits(survey: ColumnSurvey): boolean {
  const [numbers, limits, total] = [
    survey.having(shapes.NUMBER),
    survey.count((shape) => shape === shapes.LIMIT),
    survey.count(),
  ];
  return numbers > 0 && limits > 0 && numbers + limits >= 0.9 * total;
}

function detectType(
  name: string,
  survey: ColumnSurvey,
  decimal: DecimalMark,
  order: DateOrder,
  limits?: LimitReading,
): { type: ColumnType; note?: string | Question } {
  const [period] = survey.periods;
  if (isFiscalYears(survey)) {
    return {
      type: "text",
      note: `"${name}" was kept as text: ${shown(period)} is a span of two years, not a month.`,
    };
  }
  if (mayBeDaysOfMonths(survey)) {
    const note = `"${name}" was kept as text, because ${shown(period)} may be a day without a year. If it is a month, set the column's type to date.`;
    const answers = [{ label: "Read as months", options: { types: { [name]: "date" as const } } }];
    return { type: "text", note: { note, answers } };
  }
  const whole = survey.having(shapes.FRACTION_WITH[decimal] | (limits === "half" ? shapes.LIMIT : 0)) === 0;
  const candidates: { type: ColumnType; bits: number; what: string }[] = [
    { type: whole ? "integer" : "number", bits: shapes.NUMBER_WITH[decimal], what: "numbers" },
    {
      type: survey.having(shapes.HAS_TIME) ? "timestamp" : "date",
      bits: shapes.DATE_IN[order],
      what: "dates",
    },
    { type: "boolean", bits: shapes.BOOLEAN, what: "true or false" },
  ];
  const total = survey.count();
  const best = candidates.find(({ bits }) => total > 0 && survey.having(bits) >= total / 2);
  if (!best) return { type: "text" };
  const odd = total - survey.having(best.bits);
  if (!areSlips(odd, total)) {
    // Limits have a note of their own, for all columns together.
    if (holdsLimits(survey)) return { type: "text" };
    const first = survey.first((shape) => !(shape & best.bits))!;
    const note = `"${name}" holds ${best.what}, but was kept as text for ${plural(odd, "other value")}, such as ${shown(first.example)} on line ${first.line}. Set its type to read those as missing.`;
    return { type: "text", note };
  }
  const reason = best.what === "numbers" && reasonToKeepDigits(survey, whole);
  if (reason) return { type: "text", note: `"${name}" was kept as text, because ${reason}.` };
  const serial = best.type === "integer" && DATE_NAME.test(name) && survey.first(() => true)!.example;
  if (serial && /^[1-5]\d{4}$/.test(serial)) {
    const note = `"${name}" may hold a spreadsheet's day numbers, such as ${serial}. If so, set its type to date.`;
    return { type: best.type, note };
  }
  return { type: best.type };
}

function numberNotes(name: string, survey: ColumnSurvey, { value, doubt, isOpen }: Choice<DecimalMark>) {
  const notes: ColumnPlan["notes"] = [];
  if (doubt) {
    const note = `In "${name}", the mark in ${shown(doubt)} could stand before decimals or thousands. It was read as ${Number(numberOf(doubt, value, "limit")?.literal)}; if that is wrong, set the decimal mark.`;
    notes.push(isOpen ? { note, answers: decimalAnswers(name, doubt, value) } : note);
  }
  const bare = survey.count((shape) => shape & shapes.NUMBER && !(shape & shapes.HAS_UNIT));
  for (const unit of survey.units) {
    const rest = bare > 0 ? ` The ${plural(bare, "value")} without % stayed as written.` : "";
    notes.push(
      unit === "%"
        ? `Percentages in "${name}" became fractions: 50% is 0.5.${rest}`
        : `Removed "${unit}" from the numbers in "${name}".`,
    );
  }
  return notes;
}

function dateNotes(name: string, survey: ColumnSurvey, { value, doubt, isOpen }: Choice<DateOrder>) {
  const notes: ColumnPlan["notes"] = [];
  const reading = (text: string) => dayOf(text, value);
  if (doubt) {
    const note = `In "${name}", day and month could be either way round. They were read ${value.replace("-", " ")}, so ${shown(doubt)} is ${reading(doubt)}. If that is wrong, set the date order.`;
    notes.push(isOpen ? { note, answers: dateOrderAnswers(name, doubt, value) } : note);
  }
  const short = survey.first((shape) => shape & shapes.SHORT_YEAR)?.example;
  if (short) {
    notes.push(
      `Two-digit years in "${name}" were put in 1969 to 2068: ${shown(short)} is ${reading(short)}.`,
    );
  }
  if (survey.having(shapes.MONTH_ONLY)) notes.push(`Months in "${name}" were read as their first day.`);
  if (survey.having(shapes.WEEK_ONLY))
    notes.push(`Weeks in "${name}" were read as their Monday, by ISO 8601.`);
  if (survey.having(shapes.HAS_OFFSET)) notes.push(`Times in "${name}" were moved from their zones to UTC.`);
  return notes;
}

export function planColumn(
  { name, position }: { name: string; position: number },
  survey: ColumnSurvey,
  conventions: Conventions,
  options: ReadOptions,
): ColumnPlan {
  const given = givenType(options, name);
  const decimal = conventions.decimalMark(survey);
  const order = conventions.dateOrder(survey);
  const { type, note } = given
    ? { type: given }
    : detectType(name, survey, decimal.value, order.value, options.limits);
  const notes = note ? [note] : [];
  const isNumeric = type === "integer" || type === "number";
  if (isNumeric) notes.push(...numberNotes(name, survey, decimal));
  if (type === "date" || type === "timestamp") notes.push(...dateNotes(name, survey, order));
  const remedies = isNumeric && { limits: options.limits, missingCodes: givenCodes(options, name) };
  return { name, type, position, decimal: decimal.value, dateOrder: order.value, ...remedies, notes };
}
