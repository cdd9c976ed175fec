import type { EncodedGraph } from "./encode";
import type { Route } from "./format";
import { countUp } from "./sparse-rows";

/** For each row of a result, its node of one type, or -1. */
export interface Picked {
  type: number;
  nodes: Int32Array;
}

/** Link i carries row `from[i]`, times its weight, to row `to[i]`. */
export interface Links {
  from: Int32Array;
  to: Int32Array;
  sources: number;
  targets: number;
  weights?: Float64Array;
}

function withLoops(links: Links, loops: NonNullable<Route["loops"]>): Links {
  const { from, to, weights, targets } = links;
  const kept = countUp(from.length).filter((link) => from[link] !== to[link]);
  const length = kept.length + (loops === "add" ? targets : 0);
  const ends = (of: Int32Array) =>
    new Int32Array(length).map((_, at) => (at < kept.length ? of[kept[at]] : at - kept.length));
  return {
    ...links,
    from: ends(from),
    to: ends(to),
    weights: weights && new Float64Array(length).map((_, at) => (at < kept.length ? weights[kept[at]] : 1)),
  };
}

function baseLinks(
  { nodes, edges, graphs }: EncodedGraph,
  { over, index, loops, weighted }: Route,
  picks: Picked[],
): Links {
  if (over === "membership") {
    const { count, graph } = nodes[index];
    return { from: countUp(count), to: graph, sources: count, targets: graphs.count };
  }
  if (over === "result") {
    const { type, nodes: picked } = picks[index];
    const to = countUp(picked.length).filter((row) => picked[row] >= 0);
    return { from: to.map((row) => picked[row]), to, sources: nodes[type].count, targets: picked.length };
  }
  const { source, target, from, to, weights } = edges[index];
  const links = {
    from,
    to,
    sources: nodes[source].count,
    targets: nodes[target].count,
    weights: weighted ? weights : undefined,
  };
  return loops ? withLoops(links, loops) : links;
}

function degrees(ends: Int32Array, count: number, weights?: Float64Array) {
  const sums = new Float64Array(count);
  for (let link = 0; link < ends.length; link++) sums[ends[link]] += weights ? Math.abs(weights[link]) : 1;
  return sums;
}

/** 1 / dᵢ, or 1 / √(dᵢ dⱼ) with dᵢ the degree into the target and dⱼ that out of the source. */
function scaled({ from, to, sources, targets, weights }: Links, scale: NonNullable<Route["scale"]>) {
  const into = degrees(to, targets, weights);
  const out = scale === "symmetric" && degrees(from, sources, weights);
  return new Float64Array(from.length).map(
    (_, link) =>
      (weights?.[link] ?? 1) / ((out ? Math.sqrt(into[to[link]] * out[from[link]]) : into[to[link]]) || 1),
  );
}

export function linksOf(graph: EncodedGraph, route: Route, picks: Picked[]): Links {
  const base = baseLinks(graph, route, picks);
  const { from, to, sources, targets } = base;
  const weights = route.scale ? scaled(base, route.scale) : base.weights;
  const count = from.length;
  switch (route.path) {
    case "back":
      return { from: to, to: from, sources: targets, targets: sources, weights };
    case "source":
      return { from, to: countUp(count), sources, targets: count };
    case "target":
      return { from: to, to: countUp(count), sources: targets, targets: count };
    case "collect":
      return { from: countUp(count), to, sources: count, targets, weights };
    default:
      return { ...base, weights };
  }
}
