import { columnNamed } from "../../graphs/parts/find";
import { reverseName } from "../../graphs/parts/mirrors";
import type { EdgeSet, Graph, NodeSet } from "../../runtime/graph/graph";
import { isWayBack } from "./edge-nodes";
import type { GnnSpec } from "./plan";

// When a table has no recent rows for a node, a net takes that as information about the node. If the table's data
// simply ends early, that misleads it badly.

/** A table has stopped if others go on for more than this many times its longest pause, and this share of its span. */
const SILENCE = { pauses: 1.5, share: 0.1 };
const MIN_TIMES = 4;

const nameOf = (set: NodeSet | EdgeSet) => ("type" in set ? set.type : set.relation);

/** The node types and relations whose rows end well before those of other tables, unless their columns are asked for. */
export function stoppedTables(graph: Graph, { target, links, features = [] }: GnnSpec): string[] {
  const sets = [...graph.nodes, ...graph.edges.filter((set) => !isWayBack(graph, set))];
  const subjects = sets.filter((set) => columnNamed(set, target));
  if (links || subjects.length === 0 || !subjects.every(({ times }) => times)) return [];
  const latest = (times: Float64Array) =>
    times.reduce((most, time) => (time > most ? time : most), -Infinity);
  const horizon = Math.max(...subjects.map(({ times }) => latest(times!.cutoff)));
  const tables = sets.flatMap((set) => {
    if (!set.times || subjects.includes(set)) return [];
    const times = Float64Array.from(new Set(set.times.known.filter((time) => time < horizon))).sort();
    return { set, times, pause: latest(times.map((time, at) => time - times[at - 1])) };
  });
  const end = Math.max(...tables.map(({ times }) => latest(times)));
  const isAskedFor = (own: NodeSet | EdgeSet) =>
    features.some((name) => sets.every((set) => Boolean(columnNamed(set, name)) === (set === own)));
  /** Others may be reached only through a table that they refer to. */
  const isReferredTo = (set: NodeSet | EdgeSet) =>
    "type" in set && graph.edges.some((edges) => edges.target === set.type && !isWayBack(graph, edges));
  return tables
    .filter(({ times, pause }) => {
      const last = times.at(-1)!;
      const usual = Math.max(SILENCE.pauses * pause, SILENCE.share * (last - times[0]));
      return times.length >= MIN_TIMES && end - last > usual;
    })
    .flatMap(({ set }) => (isAskedFor(set) || isReferredTo(set) ? [] : nameOf(set)));
}

const latestCut = new WeakMap<Graph, { key: string; rest: Graph }>();

export function withoutTables(graph: Graph, names: string[]): Graph {
  if (names.length === 0) return graph;
  const key = JSON.stringify(names);
  if (latestCut.get(graph)?.key !== key) {
    const isGone = ({ source, relation, target, times }: EdgeSet) =>
      names.some(
        (name) => [source, target].includes(name) || (times && [name, reverseName(name)].includes(relation)),
      );
    const nodes = graph.nodes.filter(({ type }) => !names.includes(type));
    latestCut.set(graph, {
      key,
      rest: { ...graph, nodes, edges: graph.edges.filter((set) => !isGone(set)) },
    });
  }
  return latestCut.get(graph)!.rest;
}
