import { Random } from "../../numeric/random";
import type { EncodedGraph } from "../../runtime/graph/encode";
import type { Step } from "../../runtime/graph/format";
import type { Picked } from "../../runtime/graph/routes";
import type { Feed } from "../backends/executor";
import { mapValues } from "../records";
import type { GraphSource } from "../task";
import { RESULT, GRAPHS } from "./builder";
import type { GraphFacts } from "./facts";
import { exactRoom, graphFeed, routeFeed, sparseInputs, type Room } from "./feed";
import { forwardSteps } from "./forward";
import type { GraphLayout } from "./layout";
import { Subgraphs, withoutPairs, type Predicted } from "./subgraphs";

type Batch = { graph: EncodedGraph; picks: Picked[] };

/** Neighbourhoods differ much in size, so room is made for the largest of a few batches. */
const BATCHES_MEASURED = 6;

export interface GraphTask {
  layout: GraphLayout;
  facts: GraphFacts;
  /** The graph, or a way to cut out the picked nodes' own neighbourhoods. */
  graph: EncodedGraph | ((picks: Picked[]) => Batch);
  /** The nodes behind these rows. `key` is 0 outside training, and otherwise new at each step. */
  picksOf(rows: Int32Array, key: number): Picked[];
  /** Set to train on sampled neighbourhoods. */
  neighbours?: number;
  /** Set to hide a training batch's own links from it. */
  predicted?: Predicted;
}

/** The most edges that a value crosses on its way to the output. */
export function hopsOf(steps: Step[]): number {
  const hops = new Map<string, number>();
  for (const { name, inputs, kind, route } of steps) {
    const crosses =
      kind === "carry" && route?.over === "relation" && ["across", "collect"].includes(route.path);
    hops.set(name, Math.max(...inputs.map((input) => hops.get(input) ?? 0)) + Number(crosses));
  }
  return Math.max(0, ...hops.values());
}

/**
 * Rounds sizes up to one of a few, since each new set of shapes is recorded anew. All of a batch's sizes grow by
 * one factor from those of a reference batch, so the shapes follow from the batch alone and a resumed run repeats them.
 */
function paddedFeed(build: (room: Room) => Feed, reference: Map<string, number>, exact: string): Feed {
  const base = (name: string) => Math.ceil(1.15 * (reference.get(name) ?? 0)) + 16;
  for (let factor = 1; ;) {
    let needed = factor;
    const feed = build((name, count) => {
      if (name === exact) return count;
      while (count > base(name) * needed) needed *= 2;
      return base(name) * needed;
    });
    if (needed === factor) return feed;
    factor = needed;
  }
}

/** A feed without padding, and the sizes that it asked room for. */
function sizesIn(build: (room: Room) => Feed) {
  const counts = new Map<string, number>();
  const feed = build((name, count) => {
    counts.set(name, count);
    return exactRoom(name, count);
  });
  return { feed, counts };
}

/** `sample` holds typical rows, enough for the largest batch. */
export function graphSource(
  { layout, facts, graph, picksOf, neighbours, predicted }: GraphTask,
  sample: Int32Array,
): GraphSource {
  const { steps, ends } = layout;
  const isApart = typeof graph === "function";
  const typical = isApart ? graph(picksOf(sample.subarray(0, 256), 0)).graph : graph;
  const plan = { steps, facts, sparse: sparseInputs(steps, typical), room: exactRoom };
  const forward: GraphSource["forward"] = (inputs, tracked) => {
    const tensorOf = forwardSteps(steps, inputs, tracked);
    return new Map(Object.entries(ends).map(([layer, [first]]) => [layer, tensorOf(first)]));
  };
  if (!isApart && facts.level !== "graph" && !neighbours) {
    const sizes = sizesIn((room) => graphFeed({ ...plan, room }, graph));
    const fixed = mapValues(sizes.feed, (array) => ({ ...array, fixed: true }));
    const asWhole = { ...plan, room: (name: string) => exactRoom(name, sizes.counts.get(name)!) };
    function feed(rows: Int32Array, key: number): Feed {
      const picks = picksOf(rows, key);
      const thinned =
        predicted && key !== 0 && graphFeed(asWhole, withoutPairs(typical, picks, predicted), true);
      return { ...fixed, ...thinned, ...routeFeed(plan, typical, picks) };
    }
    return { forward, whole: true, feed };
  }

  const hops = hopsOf(steps);
  let subgraphs: Subgraphs | undefined;
  function batchOf(rows: Int32Array, key: number): Batch {
    if (isApart) return graph(picksOf(rows, key));
    subgraphs ??= new Subgraphs(graph);
    return facts.level === "graph"
      ? { graph: subgraphs.ofGraphs(rows), picks: [] }
      : subgraphs.around(picksOf(rows, key), hops, neighbours!, new Random(key, "neighbours"));
  }
  function builderOf(rows: Int32Array, key: number) {
    const batch = batchOf(rows, key);
    if (predicted && key !== 0) batch.graph = withoutPairs(batch.graph, batch.picks, predicted);
    return (room: Room) => ({
      ...graphFeed({ ...plan, room }, batch.graph),
      ...routeFeed({ ...plan, room }, batch.graph, batch.picks),
    });
  }
  const references = new Map<number, Map<string, number>>();
  function referenceFor(count: number) {
    if (references.has(count)) return references.get(count)!;
    const largest = new Map<string, number>();
    for (let batch = 0; batch < (isApart ? BATCHES_MEASURED : 1); batch++) {
      const rows = sample.subarray(batch * count, (batch + 1) * count);
      for (const [name, size] of sizesIn(builderOf(rows, 0)).counts)
        largest.set(name, Math.max(size, largest.get(name) ?? 0));
    }
    references.set(count, largest);
    return largest;
  }
  return {
    forward,
    whole: false,
    apart: isApart,
    feed: (rows, key) =>
      paddedFeed(builderOf(rows, key), referenceFor(rows.length), facts.level === "graph" ? GRAPHS : RESULT),
  };
}
