import { wrongKind } from "../coerce";
import { valueAt, type Column } from "../column";
import { plural } from "../errors";
import { momentOf } from "./dates";
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  isMoment,
  type ColumnReading,
  type DateOrder,
  type DecimalMark,
  type LimitReading,
} from "./format";
import { numberOf } from "./numbers";
import { countLevels, tally, type RawColumn, type ReadColumn } from "./raw";
import { booleanOf, isUsualMissingWord } from "./words";

type Convention = DecimalMark | DateOrder;

/** A number from a program, if smaller than this, is a date such as 20240131 and not milliseconds. */
const PACKED_DATE_LIMIT = 1e8;

const PLAIN = { ".": /^-?\d+(\.\d+)?$/, ",": /^-?\d+(,\d+)?$/ };
/**
 * Matches a fraction that cannot be misread. One with exactly three decimals does not count, as its mark might separate
 * thousands.
 */
const PLAIN_FRACTION = /^-?\d+[.,](\d\d?|\d{4,})$/;

/** Plain digits, which most values are, are spared the slow reading. */
function numberIn(text: string, mark: DecimalMark, limits?: LimitReading): number {
  if (PLAIN[mark].test(text)) return Number(text.replace(",", "."));
  if (PLAIN_FRACTION.test(text)) return NaN;
  return Number(/^(true|false)$/i.test(text) ? booleanOf(text) : numberOf(text, mark, limits)?.literal);
}

/** NaN for what means missing, and undefined for what cannot be read. */
function parse(
  value: unknown,
  { type, missing, limits }: ColumnReading,
  convention: Convention,
): number | undefined {
  const text = String(value).trim();
  if (text === "" || missing?.includes(text)) return NaN;
  const isReady = isMoment(type)
    ? value instanceof Date || (typeof value === "number" && !(value > 0 && value < PACKED_DATE_LIMIT))
    : ["number", "bigint", "boolean"].includes(typeof value);
  if (isReady) return Number(value);
  let number: number | undefined;
  if (isMoment(type)) number = Math.floor(Number(momentOf(text, convention as DateOrder)) / 1000);
  else number = type === "boolean" ? booleanOf(text) : numberIn(text, convention as DecimalMark, limits);
  return Number.isFinite(number) ? number : isUsualMissingWord(text) ? NaN : undefined;
}

/** A column's values in each decimal mark or date order, and those of them that read the most rows. */
export function surveyValues(expected: ColumnReading, raw: RawColumn) {
  const dated = isMoment(expected.type);
  const trained = dated ? expected.dateOrder : expected.decimal;
  const all: readonly Convention[] = dated ? DATE_ORDERS : DECIMAL_MARKS;
  const counts = countLevels(raw);
  const readings = new Map(
    all.map((each) => [
      each,
      raw.levels
        .map((value) => parse(value, expected, each))
        .map((value) => (expected.missingCodes?.includes(value!) ? NaN : value)),
    ]),
  );
  const fits = all.map((each) =>
    readings
      .get(each)!
      .reduce((sum: number, value, code) => sum + (value === undefined ? 0 : counts[code]), 0),
  );
  const tied = all.filter((_, at) => fits[at] === Math.max(...fits));
  const best = tied.filter((each) => each !== "year-first" || each === trained || tied.length === 1);
  return { expected, raw, dated, trained, readings, best };
}

type Survey = ReturnType<typeof surveyValues>;

/** The convention that the other columns show to have changed since training, if they agree. */
function changedConvention({ dated }: Survey, surveys: Survey[]): Convention | undefined {
  const settled = surveys.filter((other) => other.dated === dated && other.best.length === 1);
  const first = settled[0]?.best[0];
  const agree = settled.every(({ best }) => best[0] === first);
  return agree && settled.some(({ trained }) => trained !== first) ? first : undefined;
}

/** What the file reader takes a column for when nothing settles it. */
function usualConvention({ raw, dated, readings, best }: Survey): Convention {
  if (!dated) return ".";
  const isMonthly = (order: Convention) =>
    readings.get(order)!.every((time) => !time || new Date(time).getUTCDate() === 1);
  const monthly = raw.codes.length > 12 ? best.filter(isMonthly) : [];
  if (monthly.length === 1) return monthly[0];
  return raw.levels.some((value) => /^\s*\d+\./.test(String(value))) ? "day-first" : "month-first";
}

/**
 * Whether a value is far outside training: further from the range than the range is wide, or much nearer to zero than a
 * range that stays clear of zero.
 */
const isFar = (value: number, { type, min = NaN, max = NaN }: ColumnReading) =>
  value > 2 * max - min ||
  value < 2 * min - max ||
  (!isMoment(type) && min > max / 100 && value > 0 && value < min / 100);

const spell = (value: number, { type }: ColumnReading) =>
  isMoment(type)
    ? valueAt({ name: "", type: "date", values: Float64Array.of(value) }, 0)
    : +value.toPrecision(6);

/** 12 may stand for 12% or the reverse, if that suits the training range better. Changes `values` in place. */
function settleUnits({ expected, raw }: Survey, mark: DecimalMark, values: (number | undefined)[]): string[] {
  const { name, unit = "", min = NaN, max = NaN } = expected;
  const units = raw.levels.map((value, code) => {
    if (typeof value !== "string" || !Number.isFinite(values[code])) return unit;
    return /[^-\d.,]/.test(value) ? (numberOf(value.trim(), mark, expected.limits)?.unit ?? unit) : "";
  });
  const notes: string[] = [];
  for (const other of new Set(units)) {
    const found = other !== unit && tally(raw, (code) => units[code] === other);
    if (!found) continue;
    const factor = other === "%" && !unit ? 100 : unit === "%" && !other ? 0.01 : 1;
    const suits = (scale: number) =>
      found.codes
        .map((code) => values[code]! * scale)
        .reduce((sum, value) => sum + +(value >= min && value <= max) - +isFar(value, expected), 0);
    const training = unit ? `training had "${unit}"` : "training had no unit";
    if (suits(factor) > suits(1)) {
      for (const code of found.codes) values[code] = +(values[code]! * factor).toPrecision(15);
      notes.push(
        `In ${found.phrase}, "${name}" was read as if written ${unit ? "with" : "without"} "%", as in training.`,
      );
    } else if (other)
      notes.push(`"${name}" has "${other}" in ${found.phrase}, where ${training}. Nothing was converted.`);
  }
  return notes;
}

const ZONE = /:.*([tz]|[-+]\d)/i;
const OFFSET = /:.*([-+](?!00:?(00)?\s*$)\d|[sde]t\s*$)/i;

/** The same clock time is another hour in UTC once it gains or loses an offset. */
function zoneNotes({ expected: { name, offsets }, raw }: Survey, values: (number | undefined)[]): string[] {
  const isOdd = (text: unknown) =>
    typeof text === "string" && (offsets ? !ZONE.test(text) : OFFSET.test(text));
  const found = offsets !== undefined && tally(raw, (code) => values[code] && isOdd(raw.levels[code]));
  if (!found) return [];
  return [
    `"${name}" has ${offsets ? "no" : "an"} offset from UTC in ${found.phrase}, unlike in training, so the hours may be shifted.`,
  ];
}

/** Numbers, dates or booleans. Values that fit no reading become missing, but if none fits, this throws. */
export function readValues(survey: Survey, surveys: Survey[]): ReadColumn {
  const { expected, raw, dated, trained, readings, best } = survey;
  const { name } = expected;
  const known = [changedConvention(survey, surveys), trained, ...(best.length === 1 ? best : [])].find(
    (each) => each && best.includes(each),
  );
  const convention = known ?? usualConvention(survey);
  const values = readings.get(convention)!;
  const notes: string[] = [];

  const rival = known ? trained : best.find((each) => each !== convention);
  const differing =
    rival &&
    rival !== convention &&
    tally(raw, (code) => values[code] && values[code] !== readings.get(rival)![code]);
  // Where nothing hints at decimal commas, 1.234 raises no doubt.
  if (differing && (known || dated || differing.texts[0].includes(","))) {
    const how = dated ? convention.replace("-", " ") : `with "${convention}" as the decimal mark`;
    const why = known ? "unlike in training" : "though they could be read otherwise";
    const example = `"${differing.texts[0]}" is ${spell(values[differing.codes[0]]!, expected)}`;
    notes.push(`In ${plural(differing.rows, "row")}, "${name}" was read ${how}, ${why}: ${example}.`);
  }
  notes.push(...(dated ? zoneNotes(survey, values) : settleUnits(survey, convention as DecimalMark, values)));

  const unread = tally(raw, (code) => values[code] === undefined);
  if (unread && !values.some(Number.isFinite)) throw wrongKind(expected, unread.texts[0], unread.rows);
  if (unread) notes.push(`"${name}" could not be read in ${unread.phrase}. Those values count as missing.`);

  const numbers = Float64Array.from(raw.codes, (code) => values[code] ?? NaN);
  return {
    column: { name, type: expected.type, values: numbers } as Column,
    notes,
    isUnread: unread && ((row) => raw.codes[row] >= 0 && values[raw.codes[row]] === undefined),
  };
}

export function rangeNotes(expected: ColumnReading, column: Column): string[] {
  const far = column.type === "text" ? [] : column.values.filter((value) => isFar(value, expected));
  if (far.length === 0) return [];
  const [example, min, max] = [far[0], expected.min!, expected.max!].map((value) => spell(value, expected));
  return [
    `"${expected.name}" lies far outside training (${min} to ${max}) in ${plural(far.length, "row")}, such as ${example}. Check the units, and trust those predictions less.`,
  ];
}
