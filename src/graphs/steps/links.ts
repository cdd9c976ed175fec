import type { Random } from "../../numeric/random";
import type { EdgeSet, Graph } from "../../runtime/graph/graph";
import { groupBy } from "../../runtime/graph/sparse-rows";
import { chosenEdges, graphCount, nodesOf, sizeOf } from "../parts/find";
import { turned } from "../parts/keep";
import { checkSize } from "../parts/limit";
import { groupsOf } from "../parts/merge";
import { mirrorsOf } from "../parts/mirrors";
import { firstAlike, joinInts } from "../parts/pairs";
import { distinctBelow } from "../parts/sample";

/** A relation's linked pairs. Parallel edges and their ways back are one link. */
export interface Links {
  set: EdgeSet;
  undirected: boolean;
  count: number;
  /** The relation and its reverse: each one's place, its edges' links, and whether it runs against `set`. */
  sides: { at: number; linkOf: Int32Array; back: boolean }[];
}

export function linksOf(graph: Graph, relation?: string): Links[] {
  const [mirrors, done] = [mirrorsOf(graph), new Set<number>()];
  return chosenEdges(graph, relation).flatMap((set) => {
    const at = graph.edges.indexOf(set);
    if (done.has(at)) return [];
    const undirected = mirrors[at] === at;
    const mirror = mirrors[at] ?? at;
    const places = mirror === at || done.has(mirror) ? [at] : [at, mirror];
    const sets = places.map((place) => (place === at ? set : turned(graph.edges[place])));
    const [from, to] = [joinInts(sets.map((each) => each.from)), joinInts(sets.map((each) => each.to))];
    const ends = undirected
      ? [Math.min, Math.max].map((end) => from.map((node, edge) => end(node, to[edge])))
      : [from, to];
    const { heads, of } = groupsOf(firstAlike(ends));
    for (const place of places) done.add(place);
    const sides = places.map((place) => ({
      at: place,
      back: place !== at,
      linkOf: place === at ? of.subarray(0, set.from.length) : of.subarray(set.from.length),
    }));
    return { set, undirected, count: heads.length, sides };
  });
}

/** Distinct pairs that are not linked, all equally likely: no self-loops, and both ends in one graph. */
export function unlinkedPairs(graph: Graph, { set, undirected }: Links, wanted: number, random: Random) {
  checkSize(wanted, "pairs", "Ask for fewer.");
  const [sources, targets] = [nodesOf(graph, set.source), nodesOf(graph, set.target)];
  const members = groupBy(targets.graph ?? new Int32Array(sizeOf(targets)), graphCount(graph));
  const rankOf = new Int32Array(sizeOf(targets));
  members.order.forEach((node, rank) => (rankOf[node] = rank));

  // All possible pairs are numbered, source by source. A source's targets are a run of `members.order`.
  const [firstRank, starts] = [new Int32Array(sizeOf(sources)), new Float64Array(sizeOf(sources) + 1)];
  for (let node = 0; node < firstRank.length; node++) {
    const own = sources.graph?.[node] ?? 0;
    firstRank[node] = undirected ? rankOf[node] : members.offsets[own];
    starts[node + 1] = starts[node] + members.offsets[own + 1] - firstRank[node];
  }
  const numberOf = (from: number, to: number) => starts[from] + rankOf[to] - firstRank[from];
  const barred: number[] = [];
  set.from.forEach(
    (from, edge) => (!undirected || from < set.to[edge]) && barred.push(numberOf(from, set.to[edge])),
  );
  if (sources === targets) rankOf.forEach((_, node) => barred.push(numberOf(node, node)));
  const taken = Float64Array.from(barred)
    .sort()
    .filter((number, at, all) => number !== all[at - 1]);

  const free = starts[firstRank.length] - taken.length;
  const drawn = distinctBelow(free, wanted, () => random.uniform() + random.below(2 ** 20) / 2 ** 52);
  const [from, to] = [new Int32Array(drawn.length), new Int32Array(drawn.length)];
  let [skipped, source] = [0, 0];
  drawn.forEach((pick, at) => {
    while (taken[skipped] <= pick + skipped) skipped++;
    while (starts[source + 1] <= pick + skipped) source++;
    from[at] = source;
    to[at] = members.order[firstRank[source] + pick + skipped - starts[source]];
  });
  return {
    ...(undirected ? { from: joinInts([from, to]), to: joinInts([to, from]) } : { from, to }),
    notes:
      free < wanted
        ? [
            `"${set.relation}" leaves only ${free} unlinked pairs of the ${wanted} asked for, so all were taken.`,
          ]
        : [],
  };
}
