import { isListOf } from "../checks";
import { numbersOf } from "../coerce";
import { numberColumn, type Column, type ColumnInfo, type NumericColumn } from "../column";
import { DAY } from "../forecast/times";
import { fitCategory } from "./category";
import type { Encoding, Needs, Outline } from "./kind";
import { fitNumber, number, type NumberFeature } from "./number";
import { partsWriter, type Part } from "./parts";

interface Unit {
  label: string;
  /** From 0 up to `period`. */
  at(time: Date): number;
  period: number;
  /** The number of the first value, which is added where the unit is shown as a number, so that January is 1. */
  first: number;
  /** The days that a column must span for this to have come round often enough. */
  days: number;
  names?: string[];
}

const MONTHS = "January February March April May June July August September October November December";

export const UNITS = {
  hour: {
    label: "hour",
    at: (time) => time.getUTCHours() + time.getUTCMinutes() / 60,
    period: 24,
    first: 0,
    days: 2,
    names: Array.from({ length: 24 }, (_, hour) => String(hour)),
  },
  weekday: {
    label: "weekday",
    at: (time) => (time.getUTCDay() + 6) % 7,
    period: 7,
    first: 1,
    days: 13,
    names: "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" "),
  },
  day: { label: "day of month", at: (time) => time.getUTCDate() - 1, period: 31, first: 1, days: 85 },
  month: {
    label: "month",
    at: (time) => time.getUTCMonth(),
    period: 12,
    first: 1,
    days: 360,
    names: MONTHS.split(" "),
  },
  dayOfYear: {
    label: "day of year",
    at: (time) => Math.floor((time.getTime() - new Date(0).setUTCFullYear(time.getUTCFullYear())) / DAY),
    period: 365.25,
    first: 1,
    days: 360,
  },
} satisfies Record<string, Unit>;

type UnitName = keyof typeof UNITS;
const FORMS = ["number", "category", "sin", "cos"] as const;

/** A unit of the calendar, in UTC: as a number, as a category, or as its place on a circle. */
export interface CalendarPiece {
  unit: UnitName;
  form: (typeof FORMS)[number];
}

/** The time itself as a trend, and then a part for each piece. */
export interface CalendarFeature extends ColumnInfo {
  kind: "calendar";
  trend: NumberFeature;
  pieces: (CalendarPiece & { part: Part })[];
}

/** A piece needs this many rows for each of its inputs. With fewer, it would mostly fit noise. */
const ROWS_AN_INPUT = 8;
/**
 * The least deviation by which a sine is scaled. One that hardly varies in training, as when all times are noon or
 * midnight, would otherwise give huge inputs at any other time.
 */
const MIN_DEVIATION = 0.05;

function formsOf(unit: UnitName, { inputs, additive }: Needs, rows: number): CalendarPiece["form"][] {
  const affords = (width: number) => rows >= ROWS_AN_INPUT * (width + 1);
  const { names, period }: Unit = UNITS[unit];
  if (!affords(2)) return [];
  if (inputs === "coded") return ["number"];
  if (unit === "day") return [];
  const asCategory = names && affords(period);
  if (unit === "dayOfYear") return additive && affords(UNITS.month.period) ? [] : ["sin", "cos"];
  if (unit === "month") return asCategory ? ["category"] : [];
  if (!asCategory) return ["sin", "cos"];
  return additive ? ["category"] : ["category", "sin", "cos"];
}

/** The pieces that a column of this span can have. */
function piecesFor(type: string, span: number, needs: Needs, rows: number): CalendarPiece[] {
  return (Object.keys(UNITS) as UnitName[])
    .filter((unit) => span >= UNITS[unit].days * DAY && (unit !== "hour" || type === "timestamp"))
    .flatMap((unit) => formsOf(unit, needs, rows).map((form) => ({ unit, form })));
}

const piecesOf = ({ type, min = 0, max = 0 }: Outline, needs: Needs, rows: number) =>
  piecesFor(type, max - min, needs, rows);

function pieceColumn({ unit, form }: CalendarPiece, of: string, times: Float64Array): Column {
  const { label, at, period, first, names = [] }: Unit = UNITS[unit];
  const name = `${label} of ${of}`;
  const date = new Date(0);
  const values = times.map((time) => (date.setTime(time), at(date)));
  if (form === "number")
    return numberColumn(
      name,
      values.map((value) => value + first),
    );
  if (form === "category")
    return {
      name,
      type: "text",
      levels: names,
      codes: Int32Array.from(values, (value) => (value >= 0 ? value : -1)),
    };
  return numberColumn(
    `${form}(${name})`,
    values.map((value) => Math[form]((2 * Math.PI * value) / period)),
  );
}

/**
 * The units of the calendar that say nothing about these times. Weekly rows all have one weekday, and the weekday of
 * monthly rows is an accident.
 */
function idleUnits(sorted: Float64Array): UnitName[] {
  const date = new Date(0);
  const isFixed = (unit: UnitName, shift = 0) => {
    const valueOf = (time: number) => (date.setTime(time + shift), UNITS[unit].at(date));
    const first = valueOf(sorted[0]);
    return sorted.every((time) => valueOf(time) === first);
  };
  const fixed = (Object.keys(UNITS) as UnitName[]).filter((unit) => isFixed(unit));
  const isMonthly = fixed.includes("day") || isFixed("day", DAY);
  if (!isMonthly) return fixed;
  return [...fixed, "weekday", "day", ...(fixed.includes("month") ? (["dayOfYear"] as const) : [])];
}

const partsOf = ({ trend, pieces }: CalendarFeature) => [trend, ...pieces.map(({ part }) => part)];

export const calendar: Encoding<CalendarFeature> = {
  label: "Parts of a date",
  help: "The trend over time, and the hour, weekday, month and day of the year, as far as the dates span them.",
  types: ["date", "timestamp"],
  describe: (column, needs, rows) =>
    ["trend", ...new Set(piecesOf(column, needs, rows).map(({ unit }) => UNITS[unit].label))].join(", "),
  width: (column, needs, { rows }) =>
    piecesOf(column, needs, rows).reduce(
      (sum, { unit, form }) => sum + (form === "category" ? UNITS[unit].period : 1),
      column.missing > 0 ? 2 : 1,
    ),
  fit(column, training) {
    const { name, type, values } = column as NumericColumn;
    const sorted = training.sorted(values);
    const idle = idleUnits(sorted);
    // The trend's flag tells of a missing date, so the pieces need none.
    const forPieces = { ...training, needs: { ...training.needs, embeds: false, missingIsUnknown: true } };
    const pieces = piecesFor(type, sorted.at(-1)! - sorted[0], training.needs, sorted.length)
      .filter(({ unit }) => !idle.includes(unit))
      .flatMap((piece) => {
        const own = pieceColumn(piece, name, values);
        const isCircle = own.type !== "text" && piece.form !== "number";
        if (isCircle && training.moments(own.values).deviation < MIN_DEVIATION) return [];
        const part =
          own.type === "text"
            ? fitCategory(own, forPieces, true)
            : { ...fitNumber(own, forPieces), flagMissing: false };
        return { ...piece, part };
      });
    return {
      feature: { kind: "calendar", name, type, trend: fitNumber(column as NumericColumn, training), pieces },
    };
  },
  parts: partsOf,
  writer(feature, column) {
    const times = numbersOf(column, feature);
    const pieces = feature.pieces.map((piece) => pieceColumn(piece, feature.name, times));
    return partsWriter(partsOf(feature), [numberColumn(feature.name, times), ...pieces]);
  },
  check: ({ trend, pieces }) =>
    trend?.kind === "number" &&
    isListOf(pieces, (each) => {
      const { unit, form } = (each ?? {}) as CalendarPiece;
      return Object.hasOwn(UNITS, unit) && FORMS.includes(form);
    }),
  typical: ({ trend }) => number.typical(trend),
};
