import { plural } from "../runtime/errors";
import type { FullSettings } from "./defaults";
import type { Layout } from "./layout";
import { optimizers } from "./optimizers/registry";

/** Half of what WebAssembly can address, which leaves room for the data and for the browser's own limits. */
export const MOST_BYTES = 2e9;
/** Bytes a weight, outside the backend: the best and the latest weights, and the model as numbers and as JSON. */
const RESULT_BYTES = 4 + 4 + 8 + 12;

/** Rounded up, so that a size just over the limit does not read as the limit. */
const gigabytes = (bytes: number) => `${(Math.ceil(bytes / 1e8) / 10).toLocaleString("en-US")} GB`;

/** Rows to take at once where no gradient is needed. */
export const evaluationBatch = ({ values }: Layout, batchSize: number) =>
  Math.max(batchSize, Math.min(256, Math.floor(1e7 / values)));

/** Why the net is too large to train, if it is. */
export function memoryProblem(layout: Layout, settings: FullSettings, rows: number): string | undefined {
  // The state is there twice, since a checkpoint is kept, and each weight has a gradient.
  const state = 1 + optimizers[settings.optimizer].slots.length + Number(settings.averageWeights);
  const forWeights = settings.members * layout.parameters * (4 * (2 * state + 1) + RESULT_BYTES);
  // Each value is kept before and after its activation, has a gradient, and is there again for a short last batch.
  const batch = Math.min(settings.batchSize, rows);
  const forBatch = batch * layout.values * 4 * 6;
  if (forWeights + forBatch <= MOST_BYTES) return undefined;
  const remedy =
    forWeights > forBatch
      ? `Use fewer or smaller layers${settings.members > 1 ? ", or fewer members" : ""}.`
      : "Use a smaller batch.";
  return `With ${plural(settings.members * layout.parameters, "parameter")} and batches of ${plural(batch, "row")}, training needs about ${gigabytes(forWeights + forBatch)} of memory, and the limit is ${gigabytes(MOST_BYTES)}. ${remedy}`;
}
