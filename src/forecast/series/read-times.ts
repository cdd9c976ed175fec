import { categoriesOf, meansMissing } from "../../runtime/coerce";
import type { Column, NumericColumn, TextColumn } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import { timeOfLabel } from "../../runtime/forecast/labels";
import { DAY, spellDate, withoutOffset, type Axis } from "../../runtime/forecast/times";
import { readColumns } from "../../runtime/reading/conform";
import type { DateOrder } from "../../runtime/reading/format";
import { MINUTE } from "./frequency";
import { findFormat } from "./label-format";

export interface Times extends Pick<Axis, "type" | "format"> {
  values: Float64Array;
  /** The minutes that each was ahead of UTC as it was written, if any was. */
  offsets?: Int16Array;
}

const PACKED_DATE = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])?$/;
const MONTH_AND_NUMBER = /^([a-z]+)\.?[-/ ](\d\d)$/i;

function parse({ name, codes }: TextColumn, levels: string[], dateOrder?: DateOrder) {
  const [{ column }] = readColumns([{ name, type: "timestamp", dateOrder }], [{ codes, levels }]);
  return (column as NumericColumn).values;
}

/** Written times in UTC, and the offsets that they had. */
export function parseTimes(texts: TextColumn, dateOrder?: DateOrder): Pick<Times, "values" | "offsets"> {
  const levels = texts.levels.map(spellDate);
  const [values, bare] = [parse(texts, levels, dateOrder), levels.map(withoutOffset)];
  if (bare.every((level, code) => level === levels[code])) return { values };
  const offsets = Int16Array.from(
    parse(texts, bare, dateOrder),
    (local, row) => (local - values[row]) / MINUTE,
  );
  return offsets.some(Boolean) ? { values, offsets } : { values };
}

/** `Jan-21`, `Jan-22`, `Jan-23`: the number moves on more often than the month. */
function areDaysWithoutYear(labels: string[]): boolean {
  const parts = labels.map((label) => MONTH_AND_NUMBER.exec(label));
  const repeats = (part: number) => parts.filter((each, at) => each?.[part] === parts[at - 1]?.[part]).length;
  return parts.every(Boolean) && repeats(1) > repeats(2);
}

function readText(texts: TextColumn): Times {
  const refuse = (text: string, why: string) => new InputError(`"${texts.name}" holds "${text}", ${why}`);
  const noTime = (text: string) =>
    refuse(text, "which is no time. Use numbers, dates, or text such as 2024-03, 2024 Q1 or 2024-W07.");
  const labels = texts.levels.filter((level) => !meansMissing(level));
  if (areDaysWithoutYear(labels))
    throw refuse(
      labels[0],
      "which may be a day without its year. Add the year, or set the column's type to date.",
    );
  let times;
  try {
    times = parseTimes(texts);
  } catch {
    throw noTime(labels[0]);
  }
  const { values } = times;
  const unread = texts.codes.find(
    (code, row) => code >= 0 && isNaN(values[row]) && !meansMissing(texts.levels[code]),
  );
  if (unread !== undefined) throw noTime(texts.levels[unread]);
  return { ...times, type: times.offsets || values.some((time) => time % DAY) ? "timestamp" : "date" };
}

/** A time column as numbers or dates. `known` is the format of the table that this one continues. */
export function readTimes(column: Column, offsets?: Int16Array, known?: string): Times {
  const asItIs = () => ({
    type: column.type as Axis["type"],
    values: (column as NumericColumn).values,
    offsets,
  });
  // Labels that are numbers begin with a year.
  const isPlain = (time: number) => !/^(19|20)\d\d|^NaN/.test(`${time}`);
  if (column.type === "date" || column.type === "timestamp") return asItIs();
  if (column.type !== "text" && column.values.some(isPlain)) return asItIs();
  const texts = categoriesOf(column);
  const labels = texts.levels.filter((level) => !meansMissing(level));
  const fits = known && labels.every((label) => timeOfLabel(known, label) !== undefined);
  const format = fits ? known : findFormat(labels);
  if (format) {
    const times = texts.levels.map((level) => timeOfLabel(format, level));
    return { type: "date", format, values: Float64Array.from(texts.codes, (code) => times[code] ?? NaN) };
  }
  return column.type === "text" || labels.every((label) => PACKED_DATE.test(label))
    ? readText(texts)
    : asItIs();
}
