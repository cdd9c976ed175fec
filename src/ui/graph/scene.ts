import { countUp } from "../../runtime/graph/sparse-rows";
import type { Flat } from "./flat";

const MAX_LINKS = 20_000;

/** What is drawn. A link joins two places in `nodes`, and stands for all the edges between them. */
export interface Scene {
  nodes: Int32Array;
  links: { source: number; target: number; oneWay: boolean }[];
  /** How many there would be without the limits. */
  nodeCount: number;
  linkCount: number;
}

export interface Scope {
  member: number;
  centre?: number;
  hops: number;
  limit: number;
  drawable?(node: number): boolean;
}

function neighbourhood(flat: Flat, centre: number, hops: number) {
  const reached = new Set([centre]);
  for (let hop = 0; hop < hops; hop++)
    for (const node of [...reached]) for (const end of flat.endsAt(node)) reached.add(flat.across(end));
  return Int32Array.from(reached);
}

/** Nodes picked at random would share few edges, so the sample spreads from the best linked ones. */
function sample(flat: Flat, candidates: Int32Array, limit: number) {
  const [allowed, taken] = [new Uint8Array(flat.count), new Set<number>()];
  for (const node of candidates) allowed[node] = 1;
  const queue: number[] = [];
  const take = (node: number) => {
    if (!allowed[node] || taken.has(node) || taken.size === limit) return;
    taken.add(node);
    queue.push(node);
  };
  for (const seed of candidates.toSorted((a, b) => flat.degreeOf(b) - flat.degreeOf(a))) {
    if (taken.size === limit) break;
    take(seed);
    // One hub's neighbours must not fill the sample.
    while (queue.length > 0)
      for (const end of flat.endsAt(queue.shift()!).subarray(0, Math.ceil(limit / 20)))
        take(flat.across(end));
  }
  return Int32Array.from(taken);
}

export function sceneOf(flat: Flat, { member, centre, hops, limit, drawable }: Scope): Scene {
  const all =
    centre === undefined
      ? countUp(flat.count).filter((node) => flat.members[node] === member)
      : neighbourhood(flat, centre, hops);
  const fit = drawable ? all.filter(drawable) : all;
  const nodes = fit.length <= limit || centre !== undefined ? fit.slice(0, limit) : sample(flat, fit, limit);
  const places = new Int32Array(flat.count).fill(-1);
  nodes.forEach((node, place) => (places[node] = place));

  const [OUT, IN] = [1, 2];
  const links: Scene["links"] = [];
  nodes.forEach((node, place) => {
    const ways = new Map<number, number>();
    for (const end of flat.endsAt(node)) {
      const other = places[flat.across(end)];
      if (other >= place) ways.set(other, (ways.get(other) ?? 0) | (end % 2 ? IN : OUT));
    }
    for (const [other, way] of ways) {
      const [source, target] = way === IN ? [other, place] : [place, other];
      links.push({ source, target, oneWay: way !== (IN | OUT) });
    }
  });
  const stride = Math.ceil(links.length / MAX_LINKS);
  return {
    nodes,
    links: links.filter((_, at) => at % stride === 0),
    nodeCount: all.length,
    linkCount: links.length,
  };
}
