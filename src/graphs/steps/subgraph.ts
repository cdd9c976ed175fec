import { Random } from "../../numeric/random";
import { indicesWhere } from "../../numeric/summary";
import type { Graph } from "../../runtime/graph/graph";
import { groupBy } from "../../runtime/graph/sparse-rows";
import { chosenEdges, chosenNodes, typeAt } from "../parts/find";
import { edgesAt, keepEdges, keepNodes, turned } from "../parts/keep";
import { checkSize } from "../parts/limit";
import {
  edgesWithLabels,
  itemsOf,
  linkedNodes,
  nodesWithIds,
  nodesWithIdsOrAll,
  nodesWithLabels,
} from "../parts/marks";
import type { StepResult } from "./kind";
import type { SampleNeighboursStep } from "./kinds/sample-neighbours";
import type { SubgraphStep } from "./kinds/subgraph";

type Follow = (edges: Int32Array, hop: number, relation: number) => Iterable<number>;

/** Marks the nodes that are reached from the marked ones. `follow` chooses among a node's edges of one relation. */
function spread(graph: Graph, marks: Uint8Array[], hops: number, direction: string, follow: Follow): void {
  const ways = graph.edges.flatMap((set, relation) =>
    (direction === "both" ? [set, turned(set)] : [direction === "in" ? turned(set) : set]).map(
      ({ source, target, from, to }) => {
        const start = typeAt(graph, source);
        return { relation, start, end: typeAt(graph, target), to, ...groupBy(from, marks[start].length) };
      },
    ),
  );
  let frontier = marks.map((marked) => [...indicesWhere(marked.length, (node) => marked[node] === 1)]);
  for (let hop = 0; hop < hops && frontier.some((nodes) => nodes.length > 0); hop++) {
    const next = marks.map((): number[] => []);
    for (const { relation, start, end, to, offsets, order } of ways)
      for (const node of frontier[start])
        for (const edge of follow(order.subarray(offsets[node], offsets[node + 1]), hop, relation)) {
          if (!marks[end][to[edge]]) next[end].push(to[edge]);
          marks[end][to[edge]] = 1;
        }
    frontier = next;
  }
}

const keepMarked = (graph: Graph, marks: Uint8Array[]) =>
  keepNodes(graph, (type, node) => marks[type][node] === 1);

export function subgraph(step: SubgraphStep, graph: Graph): StepResult {
  if (step.by === "types") {
    const types = new Set(
      itemsOf(step.names, "node types").flatMap((name) => chosenNodes(graph, name)[0].type),
    );
    const edges = graph.edges.filter((set) => types.has(set.source) && types.has(set.target));
    return { graph: { ...graph, nodes: graph.nodes.filter((set) => types.has(set.type)), edges } };
  }
  if (step.by === "relations") {
    const edges = [...new Set(itemsOf(step.names, "relations").flatMap((name) => chosenEdges(graph, name)))];
    const nodes = graph.nodes.filter(({ type }) =>
      edges.some((set) => set.source === type || set.target === type),
    );
    return { graph: { ...graph, nodes, edges } };
  }
  if (step.by === "edgeLabel") {
    const marks = edgesWithLabels(graph, step);
    const kept = {
      ...graph,
      edges: graph.edges.map((set, at) => keepEdges(set, (edge) => marks[at][edge] === 1)),
    };
    return { graph: keepMarked(kept, linkedNodes(kept)) };
  }
  const marks = step.by === "ids" ? nodesWithIds(graph, step) : nodesWithLabels(graph, step);
  spread(graph, marks, step.hops, "both", (edges) => edges);
  return { graph: keepMarked(graph, marks) };
}

export function sampleNeighbours(step: SampleNeighboursStep, graph: Graph): StepResult {
  const marks = nodesWithIdsOrAll(graph, step);
  const random = new Random(step.seed, "neighbours");
  const drawn = graph.edges.map((): number[] => []);
  spread(graph, marks, step.edges.length, step.direction, (edges, hop, relation) => {
    const count = edges.length > 0 ? step.edges[hop] : 0;
    if (step.replace) checkSize(drawn[relation].length + count, "edges", "Draw fewer for each node.");
    const some = step.replace
      ? new Int32Array(count).map(() => edges[random.below(edges.length)])
      : random.shuffle(edges).subarray(0, count);
    for (const edge of some) drawn[relation].push(edge);
    return some;
  });
  const edges = graph.edges.map((set, at) =>
    edgesAt(set, Int32Array.from(step.replace ? drawn[at] : new Set(drawn[at])).sort()),
  );
  return { graph: keepMarked({ ...graph, edges }, marks) };
}
