import { addedWidth, encodeGraph, nodeSetsOf, type EncodedGraph } from "./encode";
import type { GraphEncoding, Reach } from "./format";
import type { Graph } from "./graph";
import type { Picked } from "./routes";
import { addRow, countUp, groupBy, sparseRows, takeRows } from "./sparse-rows";

/** A node as one predicted row sees it: up to a time, and without its first few inputs. */
type Seen = [node: number, cutoff: number, hidden?: number];

/** What a net is shown of a graph: all of it, or each row's own neighbourhood. Training and predicting both use this. */
export function viewsOf(encoding: GraphEncoding, given: Graph) {
  const graph = encodeGraph(encoding, given);
  const times = nodeSetsOf(encoding, given).map((set, type) => encoding.nodes[type].time && set.times);

  /** For each type, the relations that lead to it. `before` gives a node's edges from earlier nodes, oldest first. */
  const incoming = graph.nodes.map(({ count }, type) =>
    graph.edges.flatMap(({ source, target, from, to }, relation) => {
      if (target !== type) return [];
      const known = times[source]?.known;
      let edges = countUp(from.length);
      if (known)
        edges = edges
          .filter((edge) => known[from[edge]] < Infinity)
          .sort((a, b) => known[from[a]] - known[from[b]]);
      const { offsets, order } = groupBy(
        edges.map((edge) => to[edge]),
        count,
      );
      edges = order.map((at) => edges[at]);
      function before(node: number, cutoff: number) {
        let [low, high] = [offsets[node], offsets[node + 1]];
        while (low < high) {
          const middle = (low + high) >> 1;
          if (!known || known[from[edges[middle]]] < cutoff) low = middle + 1;
          else high = middle;
        }
        return edges.subarray(offsets[node], low);
      }
      return { relation, source, from, before };
    }),
  );

  /** Each node's own inputs, then its age, and then its counts of edges. */
  function inputsOf(type: number, seen: Seen[]) {
    const own = graph.nodes[type].features;
    return sparseRows(seen.length, own.width + addedWidth(encoding, type), (row, add) => {
      const [node, cutoff, hidden] = seen[row];
      let end = own.width;
      addRow(own, node, add, hidden);
      for (const scale of encoding.nodes[type].time?.scales ?? [])
        add(end++, scale / (scale + (Math.max(0, cutoff - times[type]!.known[node]) || 0)));
      for (const { relation, before } of incoming[type]) {
        const { count } = encoding.relations[relation];
        if (count) add(end++, (Math.log1p(before(node, cutoff).length) - count.center) / count.scale);
      }
    });
  }

  const whole = (): EncodedGraph => ({
    ...graph,
    nodes: graph.nodes.map((set, type) => ({
      ...set,
      features: inputsOf(
        type,
        Array.from(set.graph, (_, node) => [node, 0]),
      ),
    })),
  });

  /** The picked nodes' neighbourhoods side by side, sharing nothing. In each type, the picked nodes come first. */
  function around(picked: Picked[], { hops, most }: Reach) {
    const seen = graph.nodes.map((): Seen[] => []);
    const kept = graph.edges.map((): number[][] => [[], [], []]);
    const picks = picked.map(({ type, nodes }) => ({
      type,
      nodes: nodes.map((node) =>
        node < 0
          ? -1
          : seen[type].push([node, times[type]?.cutoff[node] ?? 0, encoding.nodes[type].hidden]) - 1,
      ),
    }));
    for (const { type, nodes } of picks) {
      for (const start of nodes.filter((place) => place >= 0)) {
        const [node, cutoff] = seen[type][start];
        const places = new Map([[node * seen.length + type, start]]);
        const queue = [[type, start, hops]];
        for (const [target, place, hopsLeft] of queue) {
          for (const { relation, source, from, before } of hopsLeft > 0 ? incoming[target] : []) {
            for (const edge of before(seen[target][place][0], cutoff).subarray(-most)) {
              const key = from[edge] * seen.length + source;
              if (!places.has(key)) {
                places.set(key, seen[source].push([from[edge], cutoff]) - 1);
                queue.push([source, places.get(key)!, hopsLeft - 1]);
              }
              kept[relation][0].push(edge);
              kept[relation][1].push(places.get(key)!);
              kept[relation][2].push(place);
            }
          }
        }
      }
    }
    const nodes = seen.map((own, type) => ({
      ...graph.nodes[type],
      count: own.length,
      features: inputsOf(type, own),
    }));
    const edges = graph.edges.map((set, relation) => {
      const [rows, from, to] = kept[relation].map((list) => new Int32Array(list));
      const weights = set.weights && Float64Array.from(rows, (edge) => set.weights![edge]);
      return { ...set, from, to, weights, features: takeRows(set.features, rows) };
    });
    return { graph: { ...graph, nodes, edges }, picks };
  }
  return { whole, around };
}

export type Views = ReturnType<typeof viewsOf>;
