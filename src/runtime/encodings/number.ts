import { numbersOf } from "../coerce";
import { valueAt, type ColumnType, type NumericColumn, type Value } from "../column";
import { MISSING } from "../trees/format";
import type { Encoding, Training } from "./kind";

/** Becomes `(value - center) / scale`, with `fill` for a missing value, and then a 0/1 flag if `flagMissing`. */
export interface NumberFeature {
  kind: "number";
  name: string;
  type: Exclude<ColumnType, "text">;
  fill: number;
  center: number;
  scale: number;
  flagMissing: boolean;
  /** For trees: the value is passed as it is, and a missing one as `MISSING`. */
  raw?: boolean;
}

/** Under `sparse` scaling, a column with fewer nonzero values than this share is left uncentred. */
const MOSTLY_ZEROS = 0.5;

export function fitNumber({ name, type, values }: NumericColumn, training: Training): NumberFeature {
  const { rows, needs } = training;
  const { count, mean, deviation } = training.moments(values);
  const flagMissing = count < rows.length;
  const unscaled = { kind: "number", name, type, fill: mean, center: 0, scale: 1, flagMissing } as const;
  if (needs.inputs === "coded") return { ...unscaled, flagMissing: false, raw: true };
  if (needs.inputs === "raw" || needs.scaling === "none") return unscaled;
  if (needs.scaling === "sparse") {
    let [nonzero, squares] = [0, 0];
    for (const row of rows) if (values[row]) [nonzero, squares] = [nonzero + 1, squares + values[row] ** 2];
    if (nonzero < MOSTLY_ZEROS * rows.length)
      return { ...unscaled, scale: Math.sqrt(squares / nonzero) || 1 };
  }
  return { ...unscaled, center: mean, scale: deviation || 1 };
}

/** A value as someone would type it. `spread` tells how many decimals are worth showing. */
export function roundedValue(type: ColumnType, value: number, spread?: number): Value {
  if (type === "boolean") return value >= 0.5;
  if (type === "integer") return Math.round(value);
  if (type === "date" || type === "timestamp")
    return valueAt({ name: "", type, values: Float64Array.of(Math.round(value / 1000) * 1000) }, 0);
  if (!spread) return Number(value.toPrecision(5));
  return Number(value.toFixed(Math.min(100, Math.max(0, 2 - Math.floor(Math.log10(spread))))));
}

export const number: Encoding<NumberFeature> = {
  label: "Number",
  help: "The value as one number. A date counts from 1970.",
  types: ["integer", "number", "boolean", "date", "timestamp"],
  width: ({ missing }) => (missing > 0 ? 2 : 1),
  fit: (column, training) => ({ feature: fitNumber(column as NumericColumn, training) }),
  parts: (feature) => [feature],
  writer(feature, column) {
    const values = numbersOf(column, feature);
    const { flagMissing } = feature;
    const { fill, center, scale } = feature.raw ? { fill: MISSING, center: 0, scale: 1 } : feature;
    return (row, into, at) => {
      const missing = !Number.isFinite(values[row]);
      into[at] = ((missing ? fill : values[row]) - center) / scale;
      if (missing && flagMissing) into[at + 1] = 1;
    };
  },
  check: ({ type, fill, center, scale }) =>
    (type as ColumnType) !== "text" && [fill, center, scale].every(Number.isFinite) && scale !== 0,
  typical: ({ type, fill, scale, raw }) => roundedValue(type, fill, raw ? undefined : scale),
};
