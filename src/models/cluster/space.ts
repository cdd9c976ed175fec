import { momentsAt, sum } from "../../numeric/summary";
import { range } from "../../numeric/vectors";
import type { Column } from "../../runtime/column";
import { partsOf } from "../../runtime/encode";
import { NUMBER_TYPES } from "../../runtime/encodings/kind";
import { partWidth, termNames } from "../../runtime/encodings/parts";
import { InputError, plural, quotedList } from "../../runtime/errors";
import type { Feature } from "../../runtime/format";
import { fitEncoding } from "../features/fit-encoding";
import type { PlannedFeature } from "../types";
import { CLUSTER_NEEDS } from "./plan";
import { centresOf, momentsOf, pointsAt, rowOf, type Points } from "./points";
import type { ClusterJob } from "./types";

const MAX_VALUES = 100_000_000;
/**
 * How far out a value may lie, in standard deviations. A single value further out would squeeze all the others
 * together.
 */
const FAR_OUT = 8;
/**
 * The squared distance between two different categories: from a column unrelated to the others, up to one that they
 * follow closely. Two random rows are 2 apart in a standardised number.
 */
const MISMATCH = { unrelated: 0.5, related: 2 };

/** One coordinate of the points: an encoded input times a weight. */
export interface Axis {
  name: string;
  /** Places among the features, and among their inputs. */
  feature: number;
  input: number;
  /** The input that tells of a gap. */
  flag?: number;
  weight: number;
}

export interface Space extends Points {
  features: Feature[];
  inputWidth: number;
  axes: Axis[];
}

function isFarFlung({ encoding, chosen, distinct = 0 }: PlannedFeature, column: Column, rows: Int32Array) {
  if (chosen || encoding !== "number" || distinct <= 2) return false;
  if (column.type === "text" || !NUMBER_TYPES.includes(column.type)) return false;
  const { mean, deviation } = momentsAt(column.values, rows);
  const isFar = (value: number) => Number.isFinite(value) && Math.abs(value - mean) > FAR_OUT * deviation;
  return !Number.isFinite(deviation) || column.values.some(isFar);
}

function axesOf(features: Feature[]): Axis[] {
  let end = 0;
  return features.flatMap((each, feature) =>
    partsOf([each]).flatMap((part): Axis[] => {
      const input = (end += partWidth(part)) - partWidth(part);
      if (part.kind === "number")
        return [
          { name: part.name, feature, input, flag: part.flagMissing ? input + 1 : undefined, weight: 1 },
        ];
      return termNames(part).map((name, at) => ({ name, feature, input: input + at, weight: 1 }));
    }),
  );
}

/** The greatest correlation ratio of the groups with any of the `others`, less what chance alone would give. */
function association(
  points: Points,
  groups: Int32Array,
  others: number[],
  moments: ReturnType<typeof momentsOf>,
) {
  const { rows, width } = points;
  const { centres, sizes } = centresOf({ ...points, gaps: [] }, groups, Math.max(...groups) + 1);
  const chance = (sizes.filter(Boolean).length - 1) / (rows - 1);
  let most = 0;
  for (const at of others) {
    let between = 0;
    sizes.forEach(
      (size, group) => (between += size * (centres[group * width + at] - moments.means[at]) ** 2),
    );
    if (moments.variances[at] > 1e-12) most = Math.max(most, between / rows / moments.variances[at]);
  }
  return most > chance && chance < 1 ? Math.sqrt(Math.min(1, (most - chance) / (1 - chance))) : 0;
}

/** No column counts for more than one standardised number. A number with two values counts as a category. */
function weightsOf(space: Space, planned: PlannedFeature[], sample: Int32Array): number[] {
  const { features, axes, values, width } = space;
  const sampled = pointsAt(space, sample);
  const moments = momentsOf(sampled);
  return features.map(({ kind }, feature) => {
    const own = range(width).filter((at) => axes[at].feature === feature);
    const isTwoValued = own.length === 1 && kind !== "category" && planned[feature].distinct === 2;
    if (kind !== "category" && !isTwoValued)
      return own.length > 1 ? 1 / Math.sqrt(Math.max(1, sum(own.map((at) => moments.variances[at])))) : 1;

    const groups = sample.map((_, row) => {
      const point = rowOf(sampled, row);
      return isTwoValued ? 1 + Math.sign(point[own[0]]) : 1 + own.findIndex((at) => point[at] === 1);
    });
    const others = range(width).filter((at) => axes[at].feature !== feature);
    const { unrelated, related } = MISMATCH;
    const mismatch = unrelated + (related - unrelated) * association(sampled, groups, others, moments);
    if (!isTwoValued) return Math.sqrt(mismatch / 2);
    let [low, high] = [0, 0];
    for (let at = own[0]; at < values.length; at += width)
      [low, high] = [Math.min(low, values[at]), Math.max(high, values[at])];
    return Math.sqrt(mismatch) / (high - low || 1);
  });
}

/** Encodes the columns as a model would, and weighs them so that distances are fair. */
export async function spaceOf(job: ClusterJob, sampleFor: (width: number) => Int32Array, notes: string[]) {
  const { rows, columns, settings } = job;
  const all = Int32Array.from(range(rows));
  const tamed = job.features.filter((feature, at) => isFarFlung(feature, columns[at], all));
  if (tamed.length > 0)
    notes.push(
      `The furthest values of ${quotedList(tamed.map(({ name }) => name))} were drawn in, as they would outweigh all else. To keep them, read the column as Number under Features.`,
    );
  const planned = job.features.map((feature) =>
    tamed.includes(feature) ? { ...feature, encoding: "robust" as const, chosen: true } : feature,
  );
  const encoded = await fitEncoding(
    {
      plan: { features: planned },
      read: async (name) => columns.find((column) => column.name === name)!,
      split: { train: all, validation: new Int32Array(0), test: new Int32Array(0) },
      target: { name: "", values: new Float64Array(0) },
      targets: [],
      seed: settings.seed,
    },
    CLUSTER_NEEDS,
  );
  const { features, width: inputWidth } = encoded;
  if (rows * inputWidth > MAX_VALUES)
    throw new InputError(
      `${plural(rows, "row")} of ${plural(inputWidth, "input")} are too much to cluster. Untick columns with many categories under Features, or sample the rows in a step.`,
    );
  const matrix = new Float64Array(rows * inputWidth);
  await encoded.fill(matrix);

  // The inputs that flag missing values become lists of gaps, and the other inputs are moved together in the same
  // array.
  const axes = axesOf(features);
  const width = axes.length;
  const gaps = new Array<number[] | undefined>(rows).fill(undefined);
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < width; at++) {
      const { input, flag } = axes[at];
      if (flag !== undefined && matrix[row * inputWidth + flag]) (gaps[row] ??= []).push(at);
      matrix[row * width + at] = matrix[row * inputWidth + input];
    }
  }
  const space: Space = {
    rows,
    width,
    values: matrix.subarray(0, rows * width),
    gaps,
    features,
    inputWidth,
    axes,
  };
  if (!space.values.every(Number.isFinite))
    throw new InputError(
      "Some numbers are too large to measure distances with. Read them as Logarithm under Features.",
    );
  const sample = sampleFor(width);
  const weights = weightsOf(space, planned, sample);
  for (const axis of axes) axis.weight = weights[axis.feature];
  for (let row = 0; row < rows; row++)
    for (let at = 0; at < width; at++) matrix[row * width + at] *= axes[at].weight;
  return { space, sample };
}
