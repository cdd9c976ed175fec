import type { ColumnInfo, ColumnType } from "../../runtime/column";
import { plural, quotedList } from "../../runtime/errors";
import { writtenDate } from "../../runtime/reading/dates";
import type { DecimalMark, DateOrder } from "../../runtime/reading/format";
import { writtenNumber } from "../../runtime/reading/numbers";
import type { Choice, Conventions } from "./conventions";
import * as shapes from "./shapes";
import type { ColumnSurvey } from "./survey";
import { shown } from "./tally";

/** How one column of the file will be read. */
export interface ColumnPlan extends ColumnInfo {
  position: number;
  decimal: DecimalMark;
  dateOrder: DateOrder;
  notes: string[];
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

function detectType(
  name: string,
  survey: ColumnSurvey,
  decimal: DecimalMark,
  order: DateOrder,
): { type: ColumnType; note?: string } {
  const whole = survey.having(shapes.FRACTION_WITH[decimal]) === 0;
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

function numberNotes(name: string, survey: ColumnSurvey, { value, doubt }: Choice<DecimalMark>): string[] {
  const notes: string[] = [];
  if (doubt) {
    notes.push(
      `In "${name}", the mark in ${shown(doubt)} could stand before decimals or thousands. It was read as ${Number(writtenNumber(doubt, value)?.literal)}; if that is wrong, set the decimal mark.`,
    );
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

function dateNotes(name: string, survey: ColumnSurvey, { value, doubt }: Choice<DateOrder>): string[] {
  const notes: string[] = [];
  const reading = (text: string) => {
    const date = writtenDate(text, value);
    return date ? new Date(date.micros / 1000).toISOString().slice(0, 10) : "missing";
  };
  if (doubt) {
    notes.push(
      `In "${name}", day and month could be either way round. They were read ${value.replace("-", " ")}, so ${shown(doubt)} is ${reading(doubt)}. If that is wrong, set the date order.`,
    );
  }
  const short = survey.first((shape) => shape & shapes.SHORT_YEAR)?.example;
  if (short) {
    notes.push(
      `Two-digit years in "${name}" were put in 1969 to 2068: ${shown(short)} is ${reading(short)}.`,
    );
  }
  if (survey.having(shapes.MONTH_ONLY)) notes.push(`Months in "${name}" were read as their first day.`);
  if (survey.having(shapes.HAS_OFFSET)) notes.push(`Times in "${name}" were moved from their zones to UTC.`);
  return notes;
}

export function planColumn(
  column: { name: string; position: number; givenType?: ColumnType },
  survey: ColumnSurvey,
  conventions: Conventions,
): ColumnPlan {
  const { name, position, givenType } = column;
  const decimal = conventions.decimalMark(survey);
  const order = conventions.dateOrder(survey);
  const { type, note } = givenType
    ? { type: givenType }
    : detectType(name, survey, decimal.value, order.value);
  const notes = note ? [note] : [];
  if (type === "integer" || type === "number") notes.push(...numberNotes(name, survey, decimal));
  if (type === "date" || type === "timestamp") notes.push(...dateNotes(name, survey, order));
  return { name, type, position, decimal: decimal.value, dateOrder: order.value, notes };
}
