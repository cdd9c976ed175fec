import type { Random } from "../../numeric/random";
import { indicesWhere } from "../../numeric/summary";
import type { EncodedGraph } from "../../runtime/graph/encode";
import type { Picked } from "../../runtime/graph/routes";
import { groupBy, takeRows } from "../../runtime/graph/sparse-rows";

/** The relation whose links are predicted, and those that hold the same links the other way round. */
export interface Predicted {
  relation: number;
  reverses: number[];
}

/** The graph without the links between the picked pairs. A net that saw them would learn to look them up. */
export function withoutPairs(
  graph: EncodedGraph,
  [sources, targets]: Picked[],
  { relation, reverses }: Predicted,
): EncodedGraph {
  const keyOf = (source: number, target: number) => source * graph.nodes[targets.type].count + target;
  const asked = new Set(Array.from(sources.nodes, (source, row) => keyOf(source, targets.nodes[row])));
  const edges = graph.edges.map((set, at) => {
    const { from, to, weights, features } = set;
    const [along, against] = [at === relation, reverses.includes(at)];
    if (!along && !against) return set;
    const kept = indicesWhere(
      from.length,
      (edge) =>
        !(along && asked.has(keyOf(from[edge], to[edge]))) &&
        !(against && asked.has(keyOf(to[edge], from[edge]))),
    );
    return {
      ...set,
      from: kept.map((edge) => from[edge]),
      to: kept.map((edge) => to[edge]),
      weights: weights && Float64Array.from(kept, (edge) => weights[edge]),
      features: takeRows(features, kept),
    };
  });
  return { ...graph, edges };
}

/** Gives each thing a place, in the order in which they come. */
class Places extends Map<number, number> {
  of(thing: number): number {
    if (!this.has(thing)) this.set(thing, this.size);
    return this.get(thing)!;
  }
}

/** Cuts batches out of a graph, in time that follows the batch's size and not the graph's. */
export class Subgraphs {
  private readonly incoming;
  private readonly members;

  constructor(private readonly graph: EncodedGraph) {
    this.incoming = graph.edges.map(({ to, target }) => groupBy(to, graph.nodes[target].count));
    this.members = graph.nodes.map((set) => groupBy(set.graph, graph.graphs.count));
  }

  ofGraphs(ids: Int32Array): EncodedGraph {
    const graphs = new Places();
    const nodes = this.members.map(() => new Places());
    for (const id of ids) {
      graphs.of(id);
      this.members.forEach(({ offsets, order }, type) =>
        order.subarray(offsets[id], offsets[id + 1]).forEach((node) => nodes[type].of(node)),
      );
    }
    const edges = this.graph.edges.map(({ source, target, from }, relation) =>
      [...nodes[target].keys()].flatMap((node) =>
        [...this.edgesInto(relation, node)].filter((edge) => nodes[source].has(from[edge])),
      ),
    );
    return this.cut(nodes, edges, graphs);
  }

  /** The picked nodes, and `hops` times over at most `most` of each new node's edges in each relation (Hamilton et al., 2017). */
  around(
    picks: Picked[],
    hops: number,
    most: number,
    random: Random,
  ): { graph: EncodedGraph; picks: Picked[] } {
    const nodes = this.members.map(() => new Places());
    const placed = picks.map(({ type, nodes: picked }) => ({
      type,
      nodes: picked.map((node) => (node < 0 ? -1 : nodes[type].of(node))),
    }));
    const edges = this.graph.edges.map((): number[] => []);
    let done = nodes.map(() => 0);
    for (let hop = 0; hop < hops; hop++) {
      const frontier = nodes.map((places, type) => [...places.keys()].slice(done[type]));
      done = nodes.map(({ size }) => size);
      this.graph.edges.forEach(({ source, target, from }, relation) => {
        for (const node of frontier[target]) {
          for (const edge of sampleOf(this.edgesInto(relation, node), most, random)) {
            edges[relation].push(edge);
            nodes[source].of(from[edge]);
          }
        }
      });
    }
    return { graph: this.cut(nodes, edges, new Places()), picks: placed };
  }

  private edgesInto(relation: number, node: number): Int32Array {
    const { offsets, order } = this.incoming[relation];
    return order.subarray(offsets[node], offsets[node + 1]);
  }

  private cut(places: Places[], kept: number[][], graphs: Places): EncodedGraph {
    const nodes = this.graph.nodes.map(({ features, graph }, type) => {
      const rows = Int32Array.from(places[type].keys());
      return {
        count: rows.length,
        features: takeRows(features, rows),
        graph: rows.map((node) => graphs.of(graph[node])),
      };
    });
    const edges = this.graph.edges.map(({ source, target, from, to, weights, features }, relation) => {
      const rows = Int32Array.from(kept[relation]);
      return {
        source,
        target,
        from: rows.map((edge) => places[source].of(from[edge])),
        to: rows.map((edge) => places[target].of(to[edge])),
        weights: weights && Float64Array.from(rows, (edge) => weights[edge]),
        features: takeRows(features, rows),
      };
    });
    return {
      nodes,
      edges,
      graphs: { count: graphs.size, features: takeRows(this.graph.graphs.features, [...graphs.keys()]) },
    };
  }
}

/** Floyd's algorithm, so that a hub costs no more than any node. */
function sampleOf(all: Int32Array, most: number, random: Random): Iterable<number> {
  if (all.length <= most) return all;
  const chosen = new Set<number>();
  for (let last = all.length - most; last < all.length; last++) {
    const edge = all[random.below(last + 1)];
    chosen.add(chosen.has(edge) ? all[last] : edge);
  }
  return chosen;
}
