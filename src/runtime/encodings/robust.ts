import { isNumbers } from "../checks";
import { numbersOf } from "../coerce";
import { numberColumn, type Column, type ColumnInfo } from "../column";
import { NUMBER_TYPES, type Encoding } from "./kind";
import { fitNumber, number, roundedValue, type NumberFeature } from "./number";

/** The value becomes `median + spread · z / √(1 + (z / 3)²)`, with z = (value − median) / spread. */
export interface RobustFeature extends ColumnInfo {
  kind: "robust";
  median: number;
  spread: number;
  part: NumberFeature;
}

/** No value ends further than so many spreads from the median. */
export const REACH = 3;

function clipped(feature: Omit<RobustFeature, "part">, column: Column) {
  const { name, median, spread } = feature;
  const clip = (z: number) => median + (spread * z) / Math.hypot(1, z / REACH);
  return numberColumn(
    `${name} (clipped)`,
    numbersOf(column, feature).map((value) => clip((value - median) / spread)),
  );
}

/** Robust scaling and smooth clipping, after RealMLP (Holzmüller, Grinsztajn and Steinwart, 2024). */
export const robust: Encoding<RobustFeature> = {
  label: "Number, outliers tamed",
  help: "Scaled by its median and quartiles. Values far from the rest are drawn in smoothly.",
  types: NUMBER_TYPES,
  width: number.width,
  fit(column, training) {
    const { name, type } = column;
    const sorted = training.sorted(numbersOf(column, column));
    const at = (share: number) => sorted[Math.round(share * (sorted.length - 1))] ?? 0;
    const [median, spread] = [at(0.5), at(0.75) - at(0.25) || at(1) / 2 - at(0) / 2 || 1];
    const feature = { kind: "robust", name, type, median, spread } as const;
    const part = fitNumber(clipped(feature, column), training);
    // By its deviation alone, a column that nearly always has one value would give its others huge inputs.
    if (part.scale !== 1) part.scale = Math.max(part.scale, spread / 2);
    return { feature: { ...feature, part } };
  },
  parts: ({ part }) => [part],
  writer: (feature, column) => number.writer(feature.part, clipped(feature, column)),
  check: ({ median, spread, part }) => isNumbers([median, spread]) && spread > 0 && part?.kind === "number",
  typical: ({ type, median, spread }) => roundedValue(type, median, spread),
};
