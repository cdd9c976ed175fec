import { Random } from "../../numeric/random";
import { indicesWhere } from "../../numeric/summary";
import { columnAt, type Column } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { EdgeSet, Graph } from "../../runtime/graph/graph";
import type { Pick } from "../../runtime/graph/routes";
import { attributeOf, LINK_TARGET, type GnnPlan } from "./plan";

const MOST_NODES = 2 ** 26;
const MOST_DRAWS = 200;

const pairKey = (from: number, to: number) => from * MOST_NODES + to;

function distinctPairs(from: Int32Array, to: Int32Array): Float64Array {
  const keys = new Float64Array(from.length).map((_, edge) => pairKey(from[edge], to[edge])).sort();
  return keys.filter((key, at) => key !== keys[at - 1]);
}

const mirrorsByGraph = new WeakMap<Graph, (number | undefined)[]>();

/** For each relation, the one that has just its edges the other way round: itself, if it is undirected. */
export function mirrorsOf(graph: Graph): (number | undefined)[] {
  const known = mirrorsByGraph.get(graph);
  if (known) return known;
  const pairs = graph.edges.map(({ from, to }) => distinctPairs(from, to));
  const mirrors = graph.edges.map((set, own) => {
    const reversed = distinctPairs(set.to, set.from);
    const matches = (at: number) =>
      graph.edges[at].source === set.target &&
      graph.edges[at].target === set.source &&
      pairs[at].length === reversed.length &&
      pairs[at].every((key, place) => key === reversed[place]);
    return reversed.length > 0 ? [own, ...graph.edges.keys()].find(matches) : undefined;
  });
  mirrorsByGraph.set(graph, mirrors);
  return mirrors;
}

export function keepEdges(set: EdgeSet, keep: (edge: number) => boolean): EdgeSet {
  const kept = indicesWhere(set.from.length, keep);
  const placeOf = new Int32Array(set.from.length).fill(-1);
  kept.forEach((edge, place) => (placeOf[edge] = place));
  return {
    ...set,
    from: kept.map((edge) => set.from[edge]),
    to: kept.map((edge) => set.to[edge]),
    weights: set.weights && Float64Array.from(kept, (edge) => set.weights![edge]),
    attributes: set.attributes.map((column) => columnAt(column, kept)),
    sparse: set.sparse?.map(({ rows, columns, values, ...names }) => {
      const isKept = (_: number, entry: number) => placeOf[rows[entry]] >= 0;
      return {
        ...names,
        rows: rows.filter(isKept).map((edge) => placeOf[edge]),
        columns: columns.filter(isKept),
        values: values.filter(isKept),
      };
    }),
  };
}

/** The rows of link prediction: each of a relation's links once, and then as many pairs that are not linked. */
export function linkRows(graph: Graph, { relation, subjects, nodes }: GnnPlan, seed: number) {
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
    for (let draw = 0; draw < MOST_DRAWS; draw++) {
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

  return {
    /** An unlinked pair has the attributes, such as the split, of the link that it was drawn for. */
    read(name: string): Column {
      if (name === LINK_TARGET)
        return { name, type: "boolean", values: new Float64Array(2 * count).fill(1, 0, count) };
      const column = attributeOf(set, name);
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
        const leadsBack =
          each.source === set.target &&
          each.target === set.source &&
          (set.source !== set.target || mirrorsOf(graph)[at] === relation);
        return leadsBack ? keepEdges(each, (edge) => !isHidden(each.to[edge], each.from[edge])) : each;
      });
      /** Training draws its unlinked pairs afresh at each step, knowing only the training links. */
      function picksOf(rows: Int32Array, key: number): Pick[] {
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
      return { graph: { ...graph, edges: visible }, picksOf };
    },
  };
}
