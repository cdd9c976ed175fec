import { range } from "../../numeric/vectors";
import {
  columnLength,
  textColumn,
  valueAt,
  type Column,
  type NumericColumn,
  type Value,
} from "../../runtime/column";
import { UNITS } from "../../runtime/encodings/calendar";
import { countLevels } from "../../runtime/encodings/category";
import { waysOf, type Feature } from "../../runtime/encodings/registry";
import { DAY } from "../../runtime/forecast/times";
import type { ModelFile } from "../../runtime/format";
import { quantilesOf } from "./sample";

const POINTS = 16;
/** The share of the rows at each end that a curve leaves out, as the model has seen too few of them. */
const TAIL = 0.02;
const MAX_BARS = 12;
const [HOUR, WEEK] = [DAY / 24, 7 * DAY];
const CYCLES = ["hour", "weekday", "month"] as const;

/** What is varied: a column, or one part of its dates. */
export interface Factor {
  name: string;
  column: string;
  cycle?: (typeof CYCLES)[number];
}

/** The values that a factor is given in turn. */
export interface Grid {
  /** `ordered` bars keep their order. */
  shape: "curve" | "bars" | "ordered";
  at: Value[];
  /** The column of `rows` rows, once each has the value at `place`. */
  columnFor(place: number, rows: number): Column;
}

const unitsOf = (feature: Feature) =>
  waysOf(feature).flatMap((way) => (way.kind === "calendar" ? way.pieces.map(({ unit }) => unit) : []));

export function factorsOf(feature: Feature): Factor[] {
  const { name } = feature;
  const units = unitsOf(feature);
  const cycles = CYCLES.filter(
    (cycle) => units.includes(cycle) || (cycle === "month" && units.includes("dayOfYear")),
  );
  return [
    { name, column: name },
    ...cycles.map((cycle) => ({ name: `${cycle} of ${name}`, column: name, cycle })),
  ];
}

export const textGrid = (name: string, texts: (string | null)[]): Grid => ({
  shape: "bars",
  at: texts,
  columnFor: (place, rows) => textColumn(name, Array(rows).fill(texts[place])),
});

/** Values that stand for a column of which only the model file tells. None, if it does not give their range. */
export function valuesInFile({ reading, background = [] }: ModelFile, feature: Feature): Float64Array {
  const { name } = feature;
  const spread = background.find((each) => each.name === name)?.values.filter((value) => value !== null);
  if (spread?.length && feature.kind !== "calendar") return Float64Array.from(spread);
  const part = feature.kind === "calendar" ? feature.trend : feature;
  const isScaled = part.kind === "number" && part.center !== 0;
  const { min, max } =
    reading?.columns.find((each) => each.name === name) ??
    (isScaled ? { min: part.fill - 2 * part.scale, max: part.fill + 2 * part.scale } : {});
  if (min === undefined || max === undefined) return new Float64Array();
  // Steps of the golden ratio fall on all hours and weekdays alike.
  return new Float64Array(200).map((_, at) => min + (max - min) * ((at * 0.618034) % 1));
}

/** Moves a time to a place in a cycle, and keeps as much else of it as it can. */
function movedInCycle(
  time: number,
  cycle: NonNullable<Factor["cycle"]>,
  place: number,
  keepsWeekday: boolean,
) {
  const date = new Date(time);
  if (cycle === "hour") return time + (place - date.getUTCHours()) * HOUR;
  if (cycle === "weekday") return time + (place - UNITS.weekday.at(date)) * DAY;
  const middle = date.setUTCMonth(place, 15);
  return keepsWeekday ? nearest(time, middle, WEEK) : middle;
}

const nearest = (from: number, to: number, step: number) => from + Math.round((to - from) / step) * step;

/** `given` is the column in the rows that are averaged over, if the table is at hand. */
export function gridOf(
  model: ModelFile,
  feature: Feature,
  { cycle }: Factor,
  given?: Column,
): Grid | undefined {
  const { name } = feature;
  if ("levels" in feature) {
    const shares = feature.kind === "category" ? feature.shares : undefined;
    const commonest = given
      ? countLevels(given, Int32Array.from(range(columnLength(given))))
      : feature.levels
          .map((level, at) => ({ level, count: shares?.[at] ?? 0 }))
          .sort((a, b) => b.count - a.count);
    return textGrid(
      name,
      commonest.slice(0, MAX_BARS).map(({ level }) => level),
    );
  }

  const type = feature.type as NumericColumn["type"];
  const own = (given && given.type !== "text" ? given.values : valuesInFile(model, feature)).filter(
    Number.isFinite,
  );
  const columnOf = (rows: number, valueOf: (own: number) => number): Column => ({
    name,
    type,
    values: new Float64Array(rows).map((_, row) => valueOf(own[row % own.length])),
  });
  if (type === "boolean")
    return { shape: "ordered", at: [false, true], columnFor: (place, rows) => columnOf(rows, () => place) };
  if (own.length === 0) return undefined;

  const units = unitsOf(feature);
  if (cycle) {
    const { names } = UNITS[cycle];
    return {
      shape: cycle === "hour" ? "curve" : "ordered",
      at: cycle === "hour" ? names.map(Number) : names,
      columnFor: (place, rows) =>
        columnOf(rows, (time) => movedInCycle(time, cycle, place, units.includes("weekday"))),
    };
  }

  const sorted = own.toSorted().map((value) => (type === "number" ? value : Math.round(value)));
  const distinct = [...new Set(sorted)];
  const inner = quantilesOf(sorted, POINTS, TAIL);
  // A column that is nearly always the same has its other values in the tails.
  const points =
    inner.length > 2
      ? inner
      : quantilesOf(Float64Array.from(distinct), Math.max(2, Math.min(POINTS, distinct.length)), 0);
  // A row keeps its hour and weekday, or the curve would jump with whichever each point fell on.
  const isLong = points.at(-1)! - points[0] > POINTS * WEEK;
  const step = isLong && units.includes("weekday") ? WEEK : units.includes("hour") ? DAY : 0;
  return {
    shape: "curve",
    at: points.map((_, place) => valueAt({ name, type, values: Float64Array.from(points) }, place)),
    columnFor: (place, rows) =>
      columnOf(rows, (time) => (step ? nearest(time, points[place], step) : points[place])),
  };
}
