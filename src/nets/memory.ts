import { plural } from "../runtime/errors";
import type { FullSettings } from "./defaults";
import type { Layout } from "./layout";
import { optimizers } from "./optimizers/registry";
import type { NetTask } from "./task";

/** Half of what WebAssembly can address, which leaves room for the data and for the browser's own limits. */
export const MAX_BYTES = 2e9;
/** Bytes a weight, outside the backend: the best and the latest weights, and the model as numbers and as JSON. */
const RESULT_BYTES = 4 + 4 + 8 + 12;

/** Rounded up, so that a size just over the limit does not read as the limit. */
const gigabytes = (bytes: number) => `${(Math.ceil(bytes / 1e8) / 10).toLocaleString("en-US")} GB`;

/** Rows to take at once where no gradient is needed. */
export const evaluationBatch = ({ values }: Layout, batchSize: number) =>
  Math.max(batchSize, Math.min(256, Math.floor(1e7 / values)));

/** How many numbers the trainer holds for each weight. */
const stateOf = ({ optimizer, averageWeights }: FullSettings) =>
  1 + optimizers[optimizer].slots.length + Number(averageWeights);

/** For the threads' scratch space, and for small nets, whose odds and ends outweigh their layers. */
const SPARE_BYTES = 32e6;
/** Batches of neighbourhoods are padded to a few sizes, each of which is recorded. */
const PADDED_BATCHES = 4;

/**
 * More than a run's recordings take on WASM. Shared memory must name its largest size at the start, and a phone refuses
 * gigabytes. Each batch size has a recording with buffers of its own: two for steps, and up to eight for scoring.
 */
export function heapBytes({ layout, settings, rows, graph }: NetTask): number {
  const batch = Math.min(settings.batchSize, rows.train.length);
  // Any batch of a graph net may reach the whole graph, whose values the layout shares out among the training rows.
  const isShared = graph && !graph.apart;
  const padding = graph ? PADDED_BATCHES : 1;
  const stepped = isShared ? rows.train.length : padding * batch;
  const scored = isShared ? rows.train.length : padding * evaluationBatch(layout, batch);
  const forSteps = 2 * (layout.parameters * (stateOf(settings) + 1) + stepped * layout.values * 4);
  const forScores = 8 * scored * layout.values;
  return 4 * (layout.parameters * stateOf(settings) + forSteps + forScores) + SPARE_BYTES;
}

/** Why the net is too large to train, if it is. */
export function memoryProblem(layout: Layout, settings: FullSettings, rows: number): string | undefined {
  // The state is there twice, since a checkpoint is kept, and each weight has a gradient.
  const forWeights = settings.members * layout.parameters * (4 * (2 * stateOf(settings) + 1) + RESULT_BYTES);
  // Each value is kept before and after its activation, has a gradient, and is there again for a short last batch.
  const batch = Math.min(settings.batchSize, rows);
  const forBatch = batch * layout.values * 4 * 6;
  if (forWeights + forBatch <= MAX_BYTES) return undefined;
  const remedy =
    forWeights > forBatch
      ? `Use fewer or smaller layers${settings.members > 1 ? ", or fewer members" : ""}.`
      : "Use a smaller batch.";
  return `With ${plural(settings.members * layout.parameters, "parameter")} and batches of ${plural(batch, "row")}, training needs about ${gigabytes(forWeights + forBatch)} of memory, and the limit is ${gigabytes(MAX_BYTES)}. ${remedy}`;
}
