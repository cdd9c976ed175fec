import { InputError } from "../errors";
import type { EncodedGraph } from "./encode";
import type { Step } from "./format";
import { linksOf, type Links, type Picked } from "./routes";
import { densify, type SparseRows } from "./sparse-rows";
import type { Apply, Rows } from "./steps";

/** In one matrix, and in all of a run's steps together. */
const MAX_VALUES = 2 ** 28;
const MAX_IN_ALL = 2 ** 30;

function checkRoom(values: number, most = MAX_VALUES): number {
  if (values <= most) return values;
  throw new InputError("The graph is too large to predict on at once. Take a subgraph.");
}

function inputRows(sparse: SparseRows): Rows {
  const [count, width] = [sparse.offsets.length - 1, sparse.width];
  let values: Float64Array | undefined;
  return {
    count,
    width,
    sparse,
    dense: () => (values ??= densify(sparse, new Float64Array(checkRoom(count * width)))),
  };
}

/** The values of the inputs and of each step, by name. All sizes are worked out and checked before any step runs. */
export function runSteps(
  steps: { step: Step; apply: Apply }[],
  graph: EncodedGraph,
  picks: Picked[],
): Map<string, Rows> {
  const values = new Map<string, Rows>([
    ...graph.nodes.map(({ features }, at) => [`n${at}`, inputRows(features)] as const),
    ...graph.edges.map(({ features }, at) => [`e${at}`, inputRows(features)] as const),
    ["g", inputRows(graph.graphs.features)] as const,
  ]);
  const routes = new Map<string, Links>();
  let total = 0;
  const pending = steps.flatMap(({ step: { name, kind, route, width, inputs: names }, apply }) => {
    const inputs = names.map((input) => values.get(input)!);
    if (kind === "dropout") {
      values.set(name, inputs[0]);
      return [];
    }
    const key = JSON.stringify(route);
    if (route && !routes.has(key)) routes.set(key, linksOf(graph, route, picks));
    const links = routes.get(key)!;
    const count = kind === "carry" ? links.targets : inputs[0].count;
    checkRoom((total += checkRoom(count * width)), MAX_IN_ALL);
    let output: Float64Array;
    values.set(name, { count, width, dense: () => output });
    return () => apply(inputs, (output = new Float64Array(count * width)), links);
  });
  for (const run of pending) run();
  return values;
}
