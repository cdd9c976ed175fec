import { clamp, sum } from "../numeric/summary";
import type { Layer } from "./all-layers";
import { powerOfTwoNear, reluLayers, type ProblemSize } from "./defaults";
import { binCounts } from "./layers/bins";
import type { NetSettings } from "./settings";

export type Suggestion = Partial<Omit<NetSettings, "layers">> & { layers?: Layer[] };

/** A table with fewer rows than this is taken for a truth table, which the net should learn by heart. */
const MIN_ROWS = 20;
const BINS = { fewest: 4, most: 16, inAll: 512 };
const MAX_MEMBERS = 5;
/** Weights times rows, of all members together. Long tables gain least from members, and would wait longest for them. */
const WORK_AN_EPOCH = 4e9;
/** Where nothing stops a run early, more would mostly overfit. */
const UNSTOPPED_EPOCHS = 50;
/** Rows that a long table's run may see in all, though never in fewer than ten epochs. */
const ROWS_IN_A_RUN = 5e6;

/** The bins for each number, and how many they come to. A table of many numbers, such as pixels, gets few or none. */
function binsFor(rows: number, distinct: number[]) {
  const wanted = clamp(powerOfTwoNear(Math.sqrt(rows) / 2), BINS.fewest, BINS.most);
  for (let bins = wanted; bins >= BINS.fewest; bins /= 2) {
    const ramps = sum(binCounts(bins, { distinct }));
    if (ramps <= BINS.inAll) return { bins, ramps };
  }
  return { bins: 0, ramps: 0 };
}

/**
 * The net for a table of this size, with how to train it. `distinct` has the count of different values of each of its
 * numbers. The rules were chosen by cross-validation: see docs/performance.md.
 */
export function suggestNet(
  { rows, inputs, outputs }: ProblemSize,
  distinct: number[],
  stopsEarly: boolean,
): Suggestion {
  if (rows < MIN_ROWS) return {};
  const { bins, ramps } = binsFor(rows, distinct);
  const width = outputs > 32 ? 128 : 64;
  const weights = (inputs + ramps + width + outputs) * width;
  const batchSize = clamp(powerOfTwoNear(Math.sqrt(rows)), 32, 256);
  const batches = Math.ceil(rows / batchSize);
  const epochs = stopsEarly ? clamp(10 * Math.ceil(800 / batches), 30, 300) : UNSTOPPED_EPOCHS;
  return {
    layers: [...(ramps > 0 ? [{ kind: "bins", bins } as const] : []), ...reluLayers([width, width])],
    members: clamp(Math.floor(WORK_AN_EPOCH / (rows * weights)), 1, MAX_MEMBERS),
    scaling: "robust",
    averageWeights: true,
    // As a lasso's penalty does, it falls with the standard error.
    sparsity: Number((0.6 / Math.sqrt(rows)).toPrecision(2)),
    batchSize,
    epochs: clamp(Math.round(ROWS_IN_A_RUN / rows), 10, epochs),
    patience: clamp(Math.ceil(800 / batches), 3, 30),
  };
}

/** What is given comes first. A count of iterations takes the place of the suggested epochs. */
export function withSuggestion<Given extends Record<string, unknown>>(
  given: Given,
  suggestion: Suggestion = {},
): Given {
  const isOpen = (name: string) => given[name] === undefined && !(name === "epochs" && given.iterations);
  return { ...given, ...Object.fromEntries(Object.entries(suggestion).filter(([name]) => isOpen(name))) };
}
