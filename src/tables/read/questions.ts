import type { ColumnInfo } from "../../runtime/column";
import { quotedList } from "../../runtime/errors";
import { writtenDate } from "../../runtime/reading/dates";
import type { DateOrder, DecimalMark, LimitReading } from "../../runtime/reading/format";
import { numberOf } from "../../runtime/reading/numbers";
import type { Answer, Question, ReadReport } from "./options";
import { shown } from "./tally";

const PREVIEW = { rows: 3, columns: 4, characters: 40 };

/** The top left corner of some rows. */
export const cornerOf = (rows: string[][]) =>
  rows
    .slice(0, PREVIEW.rows)
    .map((cells) => cells.slice(0, PREVIEW.columns).map((cell) => cell.slice(0, PREVIEW.characters)));

export function dayOf(text: string, order: DateOrder): string {
  const date = writtenDate(text, order);
  return date ? new Date(date.micros / 1000).toISOString().slice(0, 10) : "missing";
}

export function dateOrderAnswers(name: string, example: string, inForce: DateOrder): Answer[] {
  const orders: DateOrder[] = [inForce, inForce === "day-first" ? "month-first" : "day-first"];
  const inWords = (day: string) =>
    day === "missing"
      ? day
      : new Date(day).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
  return orders.map((dateOrder) => ({
    label: dateOrder === "day-first" ? "Day first" : "Month first",
    options: { dateOrder },
    preview: [[name], [inWords(dayOf(example, dateOrder))]],
  }));
}

export function decimalAnswers(name: string, example: string, inForce: DecimalMark): Answer[] {
  const marks: DecimalMark[] = [inForce, inForce === "." ? "," : "."];
  return marks.map((decimal) => ({
    label: decimal === "." ? "Decimal point" : "Decimal comma",
    options: { decimal },
    preview: [[name], [String(Number(numberOf(example, decimal, "limit")?.literal))]],
  }));
}

/** What was made of limits such as `<0.5`, and the ways to read them if none is set. */
export function limitsQuestion(
  columns: ColumnInfo[],
  example: string,
  limits?: LimitReading,
): string | Question {
  const names = quotedList(columns.map(({ name }) => name));
  if (limits) {
    const how = limits === "half" ? "half the limit, or as the limit after >" : "the limit";
    return `In ${names}, values such as ${shown(example)} were read as ${how}.`;
  }
  const isText = columns[0].type === "text";
  const holds = columns.length > 1 ? "hold numbers, but" : "holds numbers, but";
  const fate = isText ? `${columns.length > 1 ? "are" : "is"} text because of` : "also";
  return {
    note: `${names} ${holds} ${fate} limits such as ${shown(example)}. The reading options can make numbers of those.`,
    answers: [
      { label: "Read as the limit", options: { limits: "limit" } },
      { label: "Read as half the limit", options: { limits: "half" } },
    ],
  };
}

/** Notes as a report holds them. Of questions that the same options settle, only the first is asked. */
export function notesAndQuestions(all: (string | Question)[]): Pick<ReadReport, "notes" | "questions"> {
  const asked = new Map<string, Question>();
  for (const each of all) {
    if (typeof each === "string") continue;
    const key = each.answers
      .map(({ options }) => JSON.stringify(options))
      .sort()
      .join();
    if (!asked.has(key)) asked.set(key, each);
  }
  const notes = all.map((each) => (typeof each === "string" ? each : each.note));
  return asked.size > 0 ? { notes, questions: [...asked.values()] } : { notes };
}
