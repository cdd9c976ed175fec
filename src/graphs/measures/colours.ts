import type { Graph } from "../../runtime/graph/graph";
import { groupBy } from "../../runtime/graph/sparse-rows";
import { stack } from "../parts/columns";
import { checkAttribute, codesOf, columnNamed, sizeOf } from "../parts/find";
import { firstAlike, joinInts, numberAlike } from "../parts/pairs";
import { byType, classColumn, flatten, membership, outEdges, reversed, type Flat } from "./flat";
import type { Measured } from "./kind";
import type { ColoursMeasure } from "./kinds/colours";

function append<Key>(lists: Map<Key, number[]>, key: Key, item: number): void {
  (lists.get(key) ?? lists.set(key, []).get(key)!).push(item);
}

/**
 * Refines `colours` in place, and gives the number of rounds that split any. When a colour splits, its largest part
 * keeps it, and only the others tell their neighbours (Hopcroft's trick). So a node speaks at most log n times.
 */
function refine(flat: Flat, colours: Int32Array, mostRounds: number): number {
  const ways = [outEdges(flat), outEdges(reversed(flat))];
  const members: Set<number>[] = [];
  colours.forEach((colour, node) => (members[colour] ??= new Set()).add(node));
  let changed = [...colours.keys()];
  for (let round = 0; round < mostRounds; round++) {
    const heard = new Map<number, number[]>();
    ways.forEach(({ offsets, targets }, way) => {
      for (const node of changed)
        for (let at = offsets[node]; at < offsets[node + 1]; at++)
          append(heard, targets[at], 2 * colours[node] + way);
    });
    const parts = new Map<number, Map<string, number[]>>();
    for (const [node, messages] of heard) {
      if (!parts.has(colours[node])) parts.set(colours[node], new Map());
      append(parts.get(colours[node])!, messages.sort((a, b) => a - b).join(), node);
      members[colours[node]].delete(node);
    }
    changed = [];
    for (const [colour, lists] of parts) {
      const sets = [members[colour], ...Array.from(lists.values(), (nodes) => new Set(nodes))];
      members[colour] = sets.reduce((largest, set) => (set.size > largest.size ? set : largest));
      for (const set of sets) {
        if (set === members[colour] || set.size === 0) continue;
        for (const node of set) {
          colours[node] = members.length;
          changed.push(node);
        }
        members.push(set);
      }
    }
    if (changed.length === 0) return round;
  }
  return mostRounds;
}

export function colours(spec: ColoursMeasure, graph: Graph): Measured {
  if (spec.attribute) checkAttribute(graph.nodes, spec.attribute, "nodes");
  const types = joinInts(graph.nodes.map((set, type) => new Int32Array(sizeOf(set)).fill(type)));
  const labels = stack(
    "",
    graph.nodes.map((set) => columnNamed(set, spec.attribute) ?? sizeOf(set)),
  );
  const found = numberAlike(firstAlike([types, codesOf(labels)]));
  const rounds = refine(flatten(graph, spec), found, spec.rounds ?? Infinity);
  const column = classColumn("colour", numberAlike(found));
  const measured = {
    nodeColumns: byType(graph, [column]),
    facts: { colours: column.levels.length, colour_rounds: rounds },
  };
  if (!graph.graphs) return measured;
  const { of, count } = membership(graph);
  const { offsets, order } = groupBy(of, count);
  const palettes = Array.from({ length: count }, (_, at) =>
    order
      .slice(offsets[at], offsets[at + 1])
      .map((node) => found[node])
      .sort()
      .join(),
  );
  return {
    ...measured,
    tables: {
      graph_classes: [{ ...graph.graphs.ids, name: "graph" }, classColumn("class", numberAlike(palettes))],
    },
  };
}
