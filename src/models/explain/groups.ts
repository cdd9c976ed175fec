import { indicesWhere, momentsAt } from "../../numeric/summary";
import { categoriesOf } from "../../runtime/coerce";
import { valueAt, type Column, type Value } from "../../runtime/column";
import type { ModelFile } from "../../runtime/format";
import { predictedFrom } from "./predictions";
import { actualValues, quantilesOf, type SampleColumns } from "./sample";

const MIN_ROWS = 10;
const BANDS = 5;
const MAX_GROUPS = 8;

/** The rows with one value of a column, or with a value from the first of two to the second. */
export interface Group {
  column: string;
  values: Value[];
  /** Places in the sample, the largest error first. */
  rows: number[];
  /** The mean absolute error, or the share that is wrong. */
  error: number;
  /** For a number: the mean of predicted − actual. */
  bias?: number;
}

/** Each row's group: its category, or its fifth of the numbers. */
function bandsOf(column: Column, isCategory: boolean): Int32Array {
  if (column.type === "text" || isCategory) return categoriesOf(column).codes;
  const sorted = column.values.filter(Number.isFinite).sort();
  if (new Set(sorted).size <= 2 * BANDS) return categoriesOf(column).codes;
  const cuts = quantilesOf(sorted, BANDS - 1, 1 / BANDS);
  return Int32Array.from(column.values, (value) =>
    Number.isFinite(value) ? cuts.filter((cut) => value > cut).length : -1,
  );
}

function rowsByBand(bands: Int32Array): number[][] {
  const lists = new Map([...new Set(bands)].map((band) => [band, [] as number[]]));
  bands.forEach((band, row) => lists.get(band)!.push(row));
  return [...lists.values()];
}

function extentOf(column: Column, rows: Int32Array): Value[] {
  const sorted = column.type === "text" ? rows : rows.toSorted((a, b) => column.values[a] - column.values[b]);
  return [...new Set([sorted[0], sorted.at(-1)!].map((row) => valueAt(column, row)))];
}

/**
 * The groups whose error is greater than chance explains, at most one of each column, the worst first. A group must lie
 * √(2 ln n) standard errors above the mean, which is about as far as the luckiest of n groups would.
 */
export function worstGroups(model: ModelFile, sample: SampleColumns, target: number, kept: number[]) {
  const isNumber = model.targets[target].kind === "number";
  const predicted = kept.map((value) => predictedFrom(model.targets[target], value));
  const { values: actual } = actualValues(model.targets[target], sample.targets[target]);
  const misses = actual.map((value, row) =>
    isNumber ? predicted[row] - value : Number(predicted[row] !== value),
  );
  const errors = misses.map(Math.abs);
  const all = momentsAt(
    errors,
    indicesWhere(errors.length, () => true),
  );

  const candidates = model.features.flatMap((feature, at) => {
    if ("terms" in feature) return [];
    const column = sample.features[at];
    const bands = bandsOf(column, "levels" in feature);
    return rowsByBand(bands)
      .filter(({ length }) => length >= MIN_ROWS && length < all.count)
      .map((members) => {
        const rows = Int32Array.from(members);
        const { count, mean, deviation } = momentsAt(errors, rows);
        // Its own spread counts too, so that one wild row makes no group.
        const standardError = Math.max(deviation, all.deviation) * Math.sqrt(1 / count - 1 / all.count);
        return { column, rows, error: mean, z: (mean - all.mean) / standardError };
      });
  });
  const least = Math.max(2, Math.sqrt(2 * Math.log(candidates.length)));
  const clear = candidates.filter(({ z }) => z > least).sort((a, b) => b.z - a.z);
  const groups = clear
    .filter(({ column }, at) => clear.findIndex((other) => other.column === column) === at)
    .slice(0, MAX_GROUPS)
    .sort((a, b) => b.error - a.error)
    .map(({ column, rows, error }): Group => ({
      column: column.name,
      values: extentOf(column, rows),
      rows: [...rows].sort((a, b) => errors[b] - errors[a]),
      error,
      bias: isNumber ? momentsAt(misses, rows).mean : undefined,
    }));
  return { groups, error: all.mean };
}
