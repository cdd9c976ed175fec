import { timeOfLabel } from "../../runtime/forecast/labels";
import { spellDate } from "../../runtime/forecast/times";
import { writtenDate } from "../../runtime/reading/dates";

const YEAR = /^(19|20)\d\d$/;
const NUMBER = /\d{1,4}/g;

/** What a word before or after a number says that it counts. `KW` is German, `S` and `T` French and Spanish. */
const MARKS: [field: string, before: RegExp, after?: RegExp][] = [
  ["%W", /(^|[^a-z])(w|wk|week|kw|cw)[-. ]*$/i],
  ["%q", /(^|[^a-z])(q|qtr|quarter|t)[-. ]*$/i, /^[qt](?![a-z])/i],
  ["%h", /(^|[^a-z])h[-. ]*$/i, /^h(?![a-z])/i],
  ["%m", /(^|[^a-z])(m|month)[-. ]*$/i],
];

const isDate = (label: string) => writtenDate(spellDate(label), "month-first") !== undefined;

/** The field of a bare number after the year, which only the whole column can tell. */
function bareField(pairs: string[][], mark: string): string | undefined {
  const counts = new Set(pairs.map(([, part]) => Number(mark === "." ? part.padEnd(2, "0") : part)));
  const most = Math.max(...counts);
  if (pairs.every(([, part]) => /^[1-4]$/.test(part)) && (mark === "" || mark === "."))
    return counts.size > 1 ? "%q" : undefined;
  if (mark !== "." && pairs.some(([, part]) => part.length > 2)) return undefined;
  // Other months are read as dates, and 2020.25, 2020.5 are fractions of a year.
  if (most <= 12) return mark === "." && !counts.has(0) ? "%m" : undefined;
  const areWeeks =
    mark === "." ? counts.size > 12 : mark !== "" || pairs.every(([, part]) => part.length === 2);
  return most <= 53 && areWeeks ? "%W" : undefined;
}

function fieldsOf(labels: string[], texts: string[], numbers: string[][]): (string | undefined)[] {
  const yearField = (at: number) =>
    numbers.every((each) => YEAR.test(each[at]))
      ? "%Y"
      : numbers.every((each) => each[at].length === 2)
        ? "%y"
        : undefined;
  const isFiscal = /^(fy|fiscal( year)?)[- ']*$/i.test(texts[0]);
  if (numbers[0].length === 1) return [isFiscal ? yearField(0) : undefined];
  // In a span of years such as `2001-02`, the second part is always the next year, which a run of months would not be.
  // A single such label is taken as a month.
  const spans = numbers.filter(([year, next]) => (+year + 1 - +next) % 100 === 0);
  const areSpans = /^[-–/]$/.test(texts[1]) && spans.length > 0.75 * labels.length;
  if (areSpans && (isFiscal || labels.length > 1 || !isDate(labels[0])))
    return [yearField(0), numbers[0][1].length === 4 ? "%N" : "%n"];
  const marked = [0, 1].map((at) => MARKS.find(([, before]) => before.test(texts[at]))?.[0]);
  // In `1Q23` the letter follows its number, and in `23Q1` it leads.
  const trailing =
    numbers.every(([first]) => first.length === 1) && MARKS.find(([, , after]) => after?.test(texts[1]));
  const [first, second] = trailing ? [trailing[0]] : marked;
  if (first || second) {
    if (labels.every(isDate)) return [undefined];
    return first ? [first, yearField(1)] : [yearField(0), second];
  }
  const isBare = texts[0] + texts[2] === "" && /^[-/._ ]?$/.test(texts[1]) && yearField(0) === "%Y";
  return ["%Y", isBare ? bareField(numbers, texts[1]) : undefined];
}

/** The format of labels such as `202307`, `2024.01`, `2012-13` or `KW 07/2023`, if they are not plain dates. */
export function findFormat(labels: string[]): string | undefined {
  const texts = labels[0]?.split(NUMBER) ?? [];
  const isAlike = (label: string) =>
    label.split(NUMBER).join("%").toLowerCase() === texts.join("%").toLowerCase();
  if (texts.length < 2 || texts.length > 3 || labels[0].includes("%") || !labels.every(isAlike))
    return undefined;
  const fields = fieldsOf(
    labels,
    texts,
    labels.map((label) => label.match(NUMBER)!),
  );
  const format = texts.map((text, at) => text + (fields[at] ?? "")).join("");
  const isRead = fields.every(Boolean) && labels.every((label) => timeOfLabel(format, label) !== undefined);
  return isRead ? format : undefined;
}
