import { isListOf, isNumbers } from "../checks";
import { columnLength, numberColumn, type Column, type ColumnInfo } from "../column";
import { plural } from "../errors";
import { countLevels, isLevels, MAX_LISTED, placesOf } from "./category";
import { shortened, type Encoding, type Folds, type Outcome } from "./kind";
import { fitNumber, type NumberFeature } from "./number";
import { partsWriter } from "./parts";

/** Each part is a number that is looked up by the value. An unknown value takes the part's `fill`. */
export interface TargetMeanFeature extends ColumnInfo {
  kind: "targetMean";
  /** The commonest first. */
  levels: (string | null)[];
  /** For each part, each level's number: the target's mean, or a class's share; and last, the log of its count. */
  tables: number[][];
  parts: NumberFeature[];
}

const MAX_OUTCOMES = 10;
/** The least share of the means' variance that must remain when they are computed out of fold. */
const MIN_SHARE_HELD_OUT = 0.01;

function totals(places: Int32Array, size: number, values: Float64Array, isUsed: (at: number) => boolean) {
  const [counts, sums] = [new Float64Array(size), new Float64Array(size)];
  let [count, sum] = [0, 0];
  places.forEach((place, at) => {
    if (!isUsed(at)) return;
    count++;
    sum += values[at];
    if (place < 0) return;
    counts[place]++;
    sums[place] += values[at];
  });
  return { counts, sums, count, mean: sum / count || 0 };
}

/**
 * The rows that the overall mean counts for in a level's: the variance within levels over that between them, both from
 * a one-way analysis of variance. So a column that tells nothing is shrunk to nothing.
 */
function priorWeight(places: Int32Array, size: number, values: Float64Array): number {
  const { counts, sums, count, mean } = totals(places, size, values, (at) => places[at] >= 0);
  let [within, between, squares] = [0, 0, 0];
  places.forEach((place, at) => (within += place < 0 ? 0 : (values[at] - sums[place] / counts[place]) ** 2));
  counts.forEach((rows, place) => {
    between += rows * (sums[place] / rows - mean) ** 2;
    squares += rows ** 2;
  });
  const noise = within / (count - size);
  const signal = (between - (size - 1) * noise) / (count - squares / count);
  return signal > 0 ? Math.max(0.1, noise / signal) : count;
}

/** Each level's shrunken mean, and each training row's from the other folds. */
function fitMeans(places: Int32Array, size: number, { values }: Outcome, folds: Folds) {
  const weight = priorWeight(places, size, values);
  const { mean: overall } = totals(places, size, values, () => true);
  function meansWithout(fold: number) {
    const { counts, sums, mean } = totals(places, size, values, (at) => folds.of[at] !== fold);
    // Only the levels' differences from the fold's overall mean are kept, because that mean itself would leak the
    // targets of the rows held out.
    return sums.map((sum, place) => overall + (sum - counts[place] * mean) / (counts[place] + weight));
  }
  const byFold = Array.from({ length: folds.count }, (_, fold) => meansWithout(fold));
  const means = meansWithout(-1);
  const heldOut = (at: number) => byFold[folds.of[at]][places[at]] ?? NaN;
  const squares = (meanAt: (at: number) => number) =>
    places.reduce((sum, _, at) => sum + ((meanAt(at) - overall) ** 2 || 0), 0);
  // If each value occurs in only one row or group, its out-of-fold mean is always the overall mean. A model then never
  // meets these means in training, and cannot learn a weight for them.
  if (squares(heldOut) < MIN_SHARE_HELD_OUT * squares((at) => means[places[at]]))
    for (const each of [means, ...byFold]) each.fill(overall);
  return { overall, means, heldOut };
}

function lookedUp({ levels, tables }: Pick<TargetMeanFeature, "levels" | "tables">, column: Column) {
  const placeOf = placesOf(column, levels);
  return tables.map((table) =>
    new Float64Array(columnLength(column)).map((_, row) => table[placeOf(row)] ?? NaN),
  );
}

/** Target encoding (Micci-Barreca, 2001), with the shrinkage estimated and the training rows encoded out of fold. */
export const targetMean: Encoding<TargetMeanFeature> = {
  label: "Many categories",
  help: "Each value becomes how common it is, and the average target of its other rows. Rare values lean on the overall average.",
  withoutTarget: "category",
  describe: ({ distinct }) => `${plural(distinct, "category", "categories")}, each by its average target`,
  width: (_column, _needs, { outcomes }) => Math.min(outcomes, MAX_OUTCOMES) + 1,
  fit(column, training) {
    const { name, type } = column;
    const { rows, needs } = training;
    const counted = countLevels(column, rows).slice(0, MAX_LISTED);
    const levels = counted.map(({ level }) => level);
    const places = rows.map(placesOf(column, levels));
    const outcomes = training.outcomes(MAX_OUTCOMES);
    const fits = outcomes.map((outcome) => fitMeans(places, levels.length, outcome, training.folds()));
    const tables = [
      ...fits.map(({ means }) => Array.from(means, (mean) => Number(mean.toPrecision(8)))),
      counted.map(({ count }) => shortened(Math.log(count))),
    ];
    const names = [...outcomes.map(({ label }) => `mean ${label} by ${name}`), `log(count of ${name})`];
    const columns = lookedUp({ levels, tables }, column).map((values, index) => {
      if (fits[index]) rows.forEach((row, at) => (values[row] = fits[index].heldOut(at)));
      return numberColumn(names[index], values);
    });
    // Trees too get the average for an unknown value, and not a gap.
    const own = { ...training, needs: needs.inputs === "coded" ? ({ inputs: "raw" } as const) : needs };
    const parts = columns.map((each, index) => {
      const part = { ...fitNumber(each, own), flagMissing: false };
      return { ...part, fill: fits[index]?.overall ?? part.fill };
    });
    return {
      feature: { kind: "targetMean", name, type, levels, tables, parts },
      write: partsWriter(parts, columns),
    };
  },
  parts: ({ parts }) => parts,
  writer: (feature, column) =>
    partsWriter(
      feature.parts,
      lookedUp(feature, column).map((values) => numberColumn("", values)),
    ),
  check: ({ levels, tables, parts }) =>
    isLevels(levels) &&
    isListOf(tables, (table) => isNumbers(table, levels.length)) &&
    tables.length === parts?.length,
  typical: ({ levels }) => levels.find((level) => level !== null) ?? null,
};
