import { indicesWhere, sum } from "../../numeric/summary";
import { columnAt } from "../../runtime/column";
import { plural } from "../../runtime/errors";
import type { ModelFile } from "../../runtime/format";
import { applyToRows, unscale } from "../../runtime/predict";
import { outputWidth, preparePredictor } from "../../runtime/predictors";
import type { ModelKind } from "../kind";
import { metricsOf } from "../metrics/score";
import type { Confusion } from "../metrics/types";
import type { FitJob, Metrics } from "../types";
import type { Probe } from "./probe";
import type { Finding, Remedy } from "./types";

const MIN_OF_A_CLASS = 5;
const MAX_FOUND = 0.1;
const TRAINING_ROWS_TO_SCORE = 200;
const WIDEST_GAP = 0.5;
const MIN_RISE_IN_ERROR = 1.25;

/** From 0 for guessing to 1. */
export const skillOf = ({ r2, kappa }: Metrics) => r2 ?? kappa ?? 0;

function weighing({ params }: FitJob, { schema }: ModelKind): Remedy | undefined {
  if (params.classWeights === "balanced") return undefined;
  return { kind: "classWeights" in schema.shape ? "weighClasses" : "boostWeighted" };
}

/** The largest of the small classes that the model all but never finds. */
export function checkRareClass(
  { labels, counts }: Confusion,
  job: FitJob,
  kind: ModelKind,
): Finding | undefined {
  const sizes = counts.map(sum);
  const largest = Math.max(...sizes);
  const [missed] = [...sizes.keys()]
    .filter((at) => sizes[at] >= MIN_OF_A_CLASS && sizes[at] <= largest / 3)
    .filter((at) => counts[at][at] < MAX_FOUND * sizes[at])
    .sort((a, b) => sizes[b] - sizes[a]);
  if (missed === undefined) return undefined;
  return {
    cause: "rareClass",
    text: `It finds ${counts[missed][missed] ? `only ${counts[missed][missed]}` : "none"} of the ${plural(sizes[missed], "held-out case")} of the rare class "${labels[missed]}".`,
    remedy: weighing(job, kind),
  };
}

/** Whether a weak model does far better on some of its own training rows. */
export function checkOverfitting(
  model: ModelFile,
  train: Int32Array,
  probe: Probe,
  heldOut: Metrics,
  { blends }: ModelKind,
): Finding | undefined {
  if (skillOf(heldOut) >= 1 - WIDEST_GAP) return undefined;
  const isTrained = new Uint8Array(probe.hashes.length);
  for (const row of train) isTrained[row] = 1;
  const places = indicesWhere(probe.rows.length, (at) => isTrained[probe.rows[at]] === 1).subarray(
    0,
    TRAINING_ROWS_TO_SCORE,
  );
  const columns = new Map(probe.columns().map((column) => [column.name, column]));
  if (places.length === 0 || model.features.some(({ name }) => !columns.has(name))) return undefined;
  const { features, targets } = model;
  const inputs = features.map(({ name }) => columnAt(columns.get(name)!, places));
  const { outputs } = applyToRows(features, inputs, preparePredictor(model), outputWidth(targets));
  const trained = metricsOf(probe.targets, places, unscale(targets, outputs));
  // The latest rows of a trend vary less than all, which lowers R² though the errors are no larger.
  if (heldOut.rmse != null && heldOut.rmse < MIN_RISE_IN_ERROR * trained.rmse!) return undefined;
  const own = skillOf(trained);
  // A forest learns its rows by heart and can still be as good as any, so half of the skill must be lost as well.
  if (own - Math.max(0, skillOf(heldOut)) < WIDEST_GAP || skillOf(heldOut) > own / 2) return undefined;
  return {
    cause: "overfitting",
    text: "It overfits: it does far better on its training rows than on held-out ones.",
    ...(!blends && probe.targets.length === 1 && { remedy: { kind: "blend" } }),
  };
}
