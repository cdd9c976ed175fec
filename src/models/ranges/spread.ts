import { unwatched } from "../../nets/monitor";
import { clamp, mean } from "../../numeric/summary";
import { range } from "../../numeric/vectors";
import { columnAt, numberColumn } from "../../runtime/column";
import { featureWidth, writerOf } from "../../runtime/encode";
import { encodingOf, waysOf } from "../../runtime/encodings/registry";
import type { Feature } from "../../runtime/format";
import type { Range } from "../../runtime/ranges";
import { MISSING, type TreesPredictor } from "../../runtime/trees/format";
import { boosting } from "../ensembles/boosting";
import type { FitContext } from "../kind";
import type { ColumnReader } from "../types";
import { NO_ROWS } from "../validation/split";

const MAX_INPUTS = 100;
const WIDEST_FEATURE = 30;
/** Errors are capped at the quantile `CAP`, and each is then increased by the share `CUSHION` of their mean. */
const CAP = 0.99;
const CUSHION = 0.05;

/** One of a model's inputs, in some rows. */
export interface Input {
  place: number;
  values: Float64Array;
}

/**
 * The inputs that a spread may follow, those of narrow features first. What looked at the target is left out, since in
 * training rows it gives their errors away.
 */
export async function spreadInputs(features: Feature[], read: ColumnReader, rows: Int32Array) {
  let end = 0;
  const ways = features.flatMap(waysOf).map((way) => {
    const own = { ...way, also: undefined };
    const width = featureWidth(own);
    return { own, width, start: (end += width) - width };
  });
  const inputs: Input[] = [];
  for (const { own, width, start } of ways.sort((a, b) => a.width - b.width)) {
    if (width > WIDEST_FEATURE || inputs.length + width > MAX_INPUTS) break;
    if (encodingOf(own.kind).withoutTarget) continue;
    const write = writerOf(own, columnAt(await read(own.name), rows));
    const matrix = new Float64Array(rows.length * width);
    rows.forEach((_, at) => write(at, matrix, at * width));
    for (const input of range(width))
      inputs.push({
        place: start + input,
        values: Float64Array.from(rows, (_, at) => matrix[at * width + input]),
      });
  }
  return inputs;
}

/**
 * Boosts small trees on the sizes of `errors`. `spreads` are for the rows at `places`, from trees that had not seen
 * them, since the trees' own rows would look more predictable than new ones.
 */
export async function fitSpread(
  errors: Float64Array,
  centers: Float64Array,
  inputs: Input[],
  context: FitContext,
) {
  const sizes = errors.map(Math.abs);
  const cap = sizes.toSorted()[Math.floor(CAP * (sizes.length - 1))];
  const usual = mean(sizes.map((size) => Math.min(size, cap)));
  if (!(usual > 0)) return undefined;
  const target = { name: "error", values: sizes.map((size) => Math.min(size, cap) / usual + CUSHION) };
  const columns = [centers, ...inputs.map(({ values }) => values)].map((values, at) =>
    numberColumn(
      String(at),
      values.map((value) => (value === MISSING ? NaN : value)),
    ),
  );
  const features = columns.map(({ name, type }) => ({
    name,
    type,
    encoding: "number" as const,
    chosen: true,
  }));
  const settings = boosting.schema.parse({
    loss: "poisson",
    learningRate: 0.2,
    maxLeaves: 4,
    minLeaf: Math.round(clamp(errors.length / 10, 10, 50)),
    featureShare: 1,
    patience: 8,
    bins: 32,
  });
  const { predictor, unseen } = await boosting.fit(settings, {
    plan: { ...context.plan, features },
    read: async (name) => columns[Number(name)],
    trainNet: context.trainNet,
    monitor: unwatched,
    seed: context.seed,
    target,
    targets: [target],
    split: { train: Int32Array.from(errors.keys()), validation: NO_ROWS, test: NO_ROWS },
    scored: NO_ROWS,
  });
  const { trees, ...rest } = predictor as TreesPredictor;
  const spread: Range["spread"] = {
    inputs: inputs.map(({ place }) => place),
    predictor: { ...rest, trees: trees.map(({ cover, ...tree }) => tree) },
  };
  return { spread, places: unseen!.rows, spreads: unseen!.outputs };
}
