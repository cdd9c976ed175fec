import { Random } from "../../numeric/random";
import { indicesWhere } from "../../numeric/summary";
import type { ModelFile } from "../../runtime/format";
import { intervalOf } from "../../runtime/linear/interval";
import { transforms, type TransformName } from "../../runtime/linear/transforms";
import { RANGE_LEVEL, rangeCenter, type Range } from "../../runtime/ranges";
import type { FitContext, Unseen } from "../kind";
import { drawRows } from "../validation/draw-rows";
import { MIN_UNSEEN } from "../validation/unseen";
import { fitSpread, spreadInputs } from "./spread";

const MAX_ROWS = 4000;
const MIN_FOR_SPREAD = 60;
const MIN_FOR_SKEW = 200;
/** With more targets than this, as in an autoencoder, each target's range has the same width in every row. */
const MAX_TARGETS_WITH_SPREAD = 10;

/**
 * The ends between which a new score falls as often as `level` says: it is as likely to fall in any of the gaps that n
 * scores leave as in another (Lei et al., 2018). They always have 0 between them.
 */
export function conformalEnds(scores: Float64Array): Pick<Range, "level" | "low" | "high"> {
  const count = scores.length;
  const outside = Math.max(1, Math.floor((count + 1) * (1 - RANGE_LEVEL) + 1e-9));
  const level = Math.min(RANGE_LEVEL, count / (count + 1));
  if (count < MIN_FOR_SKEW) {
    const high = scores.map(Math.abs).sort()[count - outside];
    return { level, low: 0 - high, high };
  }
  const sorted = scores.toSorted();
  const below = Math.floor(outside / 2);
  return { level, low: Math.min(0, sorted[below - 1]), high: Math.max(0, sorted[count - (outside - below)]) };
}

/** For each target, a range from the errors on unseen rows, each divided by the spread that is expected in its row. */
export async function fitRanges(
  model: ModelFile,
  unseen: Unseen,
  transform: TransformName,
  context: FitContext,
): Promise<Range[] | undefined> {
  const { targets, split, read, seed } = context;
  const scales = targets.map(({ values }) => ({
    ...(transform !== "none" && { transform }),
    ...([split.train, split.validation].every((rows) => rows.every((row) => values[row] >= 0)) && {
      nonNegative: true,
    }),
  }));
  const centerAt = (target: number, at: number) =>
    rangeCenter(scales[target], unseen.outputs[at * targets.length + target]);
  const errorAt = (target: number, at: number) =>
    transforms[transform](targets[target].values[unseen.rows[at]]) - centerAt(target, at);
  const usable = indicesWhere(unseen.rows.length, (at) =>
    targets.every((_, target) => Number.isFinite(errorAt(target, at))),
  );
  // On so few rows, the theory of least squares is the better guide.
  if (usable.length < (intervalOf(model) ? MIN_UNSEEN : 2)) return undefined;
  const drawn = drawRows(usable, MAX_ROWS, new Random(seed, "ranges"));
  const widens = drawn.length >= MIN_FOR_SPREAD && targets.length <= MAX_TARGETS_WITH_SPREAD;
  const rows = drawn.map((at) => unseen.rows[at]);
  const inputs = widens && (await spreadInputs(model.features, read, rows));

  const ranges: Range[] = [];
  for (const [target, scale] of scales.entries()) {
    const errors = Float64Array.from(drawn, (at) => errorAt(target, at));
    const centers = Float64Array.from(drawn, (at) => centerAt(target, at));
    const fitted = inputs && (await fitSpread(errors, centers, inputs, context));
    const scores = fitted ? fitted.spreads.map((spread, at) => errors[fitted.places[at]] / spread) : errors;
    ranges.push({ ...conformalEnds(scores), ...scale, ...(fitted && { spread: fitted.spread }) });
  }
  return ranges;
}
