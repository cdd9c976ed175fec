import { numbersOf } from "../coerce";
import { numberColumn, type Column, type ColumnInfo } from "../column";
import { NUMBER_TYPES, type Encoding } from "./kind";
import { fitNumber, number, roundedValue, type NumberFeature } from "./number";

export interface LogFeature extends ColumnInfo {
  kind: "log";
  /**
   * The least training value. If it is above 0, the value becomes its logarithm, and one of 0 or less that of `least`.
   * Otherwise it becomes log(1 + |value|), with the value's sign.
   */
  least: number;
  part: NumberFeature;
}

function logarithms(feature: Omit<LogFeature, "part">, column: Column) {
  const { name, least } = feature;
  const values = numbersOf(column, feature);
  if (least > 0)
    return numberColumn(
      `log(${name})`,
      values.map((value) => Math.log(value <= 0 ? least : value)),
    );
  return numberColumn(
    least < 0 ? `signed log(1 + |${name}|)` : `log(1 + ${name})`,
    values.map((value) => Math.sign(value) * Math.log1p(Math.abs(value))),
  );
}

export const log: Encoding<LogFeature> = {
  label: "Logarithm",
  help: "For amounts such as incomes, where doubling matters more than adding. With zeros or less, log(1 + size).",
  types: NUMBER_TYPES,
  width: number.width,
  fit(column, training) {
    const { name, type } = column;
    const feature = {
      kind: "log",
      name,
      type,
      least: training.sorted(numbersOf(column, column))[0] ?? 0,
    } as const;
    return { feature: { ...feature, part: fitNumber(logarithms(feature, column), training) } };
  },
  parts: ({ part }) => [part],
  writer: (feature, column) => number.writer(feature.part, logarithms(feature, column)),
  check: ({ least, part }) => Number.isFinite(least) && part?.kind === "number",
  typical: ({ type, least, part: { fill } }) =>
    roundedValue(type, least > 0 ? Math.exp(fill) : Math.sign(fill) * Math.expm1(Math.abs(fill))),
};
