import { columnNamed } from "../../graphs/parts/find";
import { keepEdges } from "../../graphs/parts/keep";
import { mirrorsOf, pairKey } from "../../graphs/parts/mirrors";
import { Random } from "../../numeric/random";
import { indicesWhere } from "../../numeric/summary";
import { columnAt, type Column } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import type { Picked } from "../../runtime/graph/routes";
import { LINK_TARGET, type GnnPlan } from "./plan";

const MAX_DRAWS = 200;

/** The rows of link prediction: each of a relation's links once, and then as many pairs that are not linked. */
export function pairRows(graph: Graph, { relation, subjects, nodes }: GnnPlan, seed: number) {
  const set = graph.edges[relation!];
  const undirected = mirrorsOf(graph)[relation!] === relation;
  const keyOf = (from: number, to: number) =>
    undirected && from > to ? pairKey(to, from) : pairKey(from, to);
  const linked = new Set<number>();
  const edges = indicesWhere(
    set.from.length,
    (edge) => linked.size < linked.add(keyOf(set.from[edge], set.to[edge])).size,
  );
  const count = edges.length;
  const [sources, targets] = subjects.map((type) => nodes[type].count);

  function unlinkedPair(random: Random, taken: ReadonlySet<number>): [number, number] {
    for (let draw = 0; draw < MAX_DRAWS; draw++) {
      const [from, to] = [random.below(sources), random.below(targets)];
      if (!taken.has(keyOf(from, to)) && (from !== to || subjects[0] !== subjects[1])) return [from, to];
    }
    throw new InputError(
      `Nearly every pair is linked by "${set.relation}", so there is nothing to tell its links from.`,
    );
  }
  const ends = [set.from, set.to].map((end) => new Int32Array(2 * count).map((_, row) => end[edges[row]]));
  const random = new Random(seed, "unlinked");
  for (let row = count; row < 2 * count; row++) [ends[0][row], ends[1][row]] = unlinkedPair(random, linked);
  const keysAt = (rows: Int32Array) =>
    new Set(
      Array.from(
        rows.filter((row) => row < count),
        (row) => keyOf(ends[0][row], ends[1][row]),
      ),
    );

  const reverses = graph.edges.flatMap((each, at) =>
    each.source === set.target &&
    each.target === set.source &&
    (set.source !== set.target || mirrorsOf(graph)[at] === relation)
      ? at
      : [],
  );

  return {
    /** An unlinked pair has the attributes, such as the split, of the link that it was drawn for. */
    read(name: string): Column {
      if (name === LINK_TARGET)
        return { name, type: "boolean", values: new Float64Array(2 * count).fill(1, 0, count) };
      const column = columnNamed(set, name);
      if (!column) throw new InputError(`The edges "${set.relation}" have no attribute "${name}".`);
      return columnAt(
        column,
        new Int32Array(2 * count).map((_, row) => edges[row % count]),
      );
    },

    /** The graph with only the training links, in either direction, and the pairs behind rows. */
    seenIn(train: Int32Array) {
      const seen = keysAt(train);
      const isHidden = (from: number, to: number) =>
        linked.has(keyOf(from, to)) && !seen.has(keyOf(from, to));
      const visible = graph.edges.map((each, at) => {
        if (at === relation) return keepEdges(each, (edge) => !isHidden(each.from[edge], each.to[edge]));
        return reverses.includes(at)
          ? keepEdges(each, (edge) => !isHidden(each.to[edge], each.from[edge]))
          : each;
      });
      /** Training draws its unlinked pairs afresh at each step, knowing only the training links. */
      function picksOf(rows: Int32Array, key: number): Picked[] {
        const picks = subjects.map((type, end) => ({ type, nodes: rows.map((row) => ends[end][row]) }));
        const fresh = new Random(key, "unlinked");
        rows.forEach(
          (row, at) =>
            key !== 0 &&
            row >= count &&
            ([picks[0].nodes[at], picks[1].nodes[at]] = unlinkedPair(fresh, seen)),
        );
        return picks;
      }
      return { graph: { ...graph, edges: visible }, picksOf, predicted: { relation: relation!, reverses } };
    },
  };
}
