import { numberColumn } from "../../runtime/column";
import type { Graph } from "../../runtime/graph/graph";
import { nodesWithIds } from "../parts/marks";
import { joinFloats } from "../parts/pairs";
import { asChances, byType, checkWeights, flatten, membership, multiply, reversed, sumsBy } from "./flat";
import type { Measured } from "./kind";
import type { HitsMeasure } from "./kinds/hits";
import type { PageRankMeasure } from "./kinds/page-rank";

const TOLERANCE = 1e-11;
const MAX_ROUNDS = 5000;
const MAX_HITS_ROUNDS = 1000;

type Membership = ReturnType<typeof membership>;

/** In place, to a sum of 1 in each graph that has any. */
function normalise(values: Float64Array, { of, count }: Membership): Float64Array {
  const sums = sumsBy(of, count, values);
  for (let node = 0; node < values.length; node++) values[node] /= sums[of[node]] || 1;
  return values;
}

/** Repeats `step` until no graph's values move. */
function settle(
  start: Float64Array,
  { of, count }: Membership,
  rounds: number,
  step: (values: Float64Array, into: Float64Array) => void,
) {
  let [values, next]: Float64Array[] = [start.slice(), start.slice()];
  const moved = new Float64Array(count);
  for (let round = 0; round < rounds; round++) {
    step(values, next);
    moved.fill(0);
    for (let node = 0; node < values.length; node++) moved[of[node]] += Math.abs(next[node] - values[node]);
    [values, next] = [next, values];
    if (moved.every((distance) => distance < TOLERANCE)) return { values, notes: [] };
  }
  return { values, notes: [`The values still moved after ${rounds} rounds, so they are approximate.`] };
}

/** r = d Pᵀ r + (what is left of 1) × restart, so a walk restarts at dead ends too. */
export function pageRank(spec: PageRankMeasure, graph: Graph): Measured {
  const [inward, graphs] = [reversed(asChances(flatten(graph, spec))), membership(graph)];
  const restart = normalise(
    spec.ids ? joinFloats(nodesWithIds(graph, spec)) : new Float64Array(inward.size).fill(1),
    graphs,
  );
  const { values, notes } = settle(restart, graphs, MAX_ROUNDS, (ranks, next) => {
    const walked = sumsBy(graphs.of, graphs.count, multiply(inward, ranks, next));
    for (let node = 0; node < next.length; node++)
      next[node] = spec.damping * next[node] + (1 - spec.damping * walked[graphs.of[node]]) * restart[node];
  });
  return { nodeColumns: byType(graph, [numberColumn("pagerank", values)]), notes };
}

/** Kleinberg's iteration: authorities = Aᵀ hubs, hubs = A authorities. */
export function hits(spec: HitsMeasure, graph: Graph): Measured {
  const [flat, graphs] = [checkWeights(flatten(graph, spec)), membership(graph)];
  const authorities = new Float64Array(flat.size);
  const { values, notes } = settle(
    new Float64Array(flat.size).fill(1),
    graphs,
    MAX_HITS_ROUNDS,
    (hubs, next) => {
      normalise(multiply(reversed(flat), hubs, authorities), graphs);
      normalise(multiply(flat, authorities, next), graphs);
    },
  );
  return {
    nodeColumns: byType(graph, [numberColumn("hub", values), numberColumn("authority", authorities)]),
    notes,
  };
}
