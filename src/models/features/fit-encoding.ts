import { momentsAt } from "../../numeric/summary";
import { categoriesOf } from "../../runtime/coerce";
import type { Column, NumericColumn } from "../../runtime/column";
import { encoderOf, featureWidth, inputWidth } from "../../runtime/encode";
import type { CategoryFeature, Feature, NumberFeature } from "../../runtime/format";
import type { ColumnReader, ModelPlan } from "../types";

/** Rarer categories than these share the all-zero code. */
export const MAX_LEVELS = 100;
/** The same where a category is a single code. */
export const MAX_CODED_LEVELS = 100_000;

function fitNumber({ name, type, values }: NumericColumn, rows: Int32Array): NumberFeature {
  const { count, mean, deviation } = momentsAt(values, rows);
  return {
    kind: "number",
    name,
    type,
    fill: mean,
    center: mean,
    scale: deviation || 1,
    flagMissing: count < rows.length,
  };
}

function fitCategory(column: Column, rows: Int32Array, most: number): CategoryFeature {
  const { codes, levels } = categoriesOf(column);
  const counts = new Int32Array(levels.length + 1);
  for (const row of rows) counts[codes[row] + 1]++;
  const byText = (a: string | null, b: string | null) => (a === null ? 1 : b === null || a < b ? -1 : 1);
  const commonest = [null, ...levels]
    .map((level, index) => ({ level, count: counts[index] }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count || byText(a.level, b.level))
    .slice(0, most);
  return {
    kind: "category",
    name: column.name,
    type: column.type,
    levels: commonest.map(({ level }) => level).sort(byText),
  };
}

/** Learns how to fill in, scale and encode each feature, from `rows` alone. */
export async function fitFeatures(
  plan: ModelPlan,
  read: ColumnReader,
  rows: Int32Array,
  mostLevels = MAX_LEVELS,
): Promise<Feature[]> {
  const features: Feature[] = [];
  for (const { name, encoding } of plan.features) {
    const column = await read(name);
    features.push(
      encoding === "number" && column.type !== "text"
        ? fitNumber(column, rows)
        : fitCategory(column, rows, mostLevels),
    );
  }
  return features;
}

/** Fills `matrix`, which holds zeros, with every row of the table, encoded. */
export async function encodeInto(
  matrix: Float32Array | Float64Array,
  features: Feature[],
  read: ColumnReader,
) {
  const width = inputWidth(features);
  let offset = 0;
  for (const feature of features) {
    const { write } = encoderOf(feature, await read(feature.name));
    for (let row = 0, at = offset; at < matrix.length; row++, at += width) write(row, matrix, at);
    offset += featureWidth(feature);
  }
}
