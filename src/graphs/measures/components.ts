import type { Graph } from "../../runtime/graph/graph";
import { countUp } from "../../runtime/graph/sparse-rows";
import { integers } from "../parts/columns";
import { numberAlike, placesOf } from "../parts/pairs";
import { bothWays, byType, classColumn, flatten, outEdges, sumsBy, type Flat } from "./flat";
import type { Measured } from "./kind";
import type { ComponentsMeasure } from "./kinds/components";

/** Tarjan's strong components, as each node's root. The search keeps its own stack, so any path fits. */
function rootsOf(flat: Flat): Int32Array {
  const { offsets, targets } = outEdges(flat);
  const [index, low, roots] = [
    new Int32Array(flat.size),
    new Int32Array(flat.size),
    new Int32Array(flat.size).fill(-1),
  ];
  const next = offsets.slice();
  const [path, open]: number[][] = [[], []];
  let visited = 0;
  function enter(node: number) {
    index[node] = low[node] = ++visited;
    path.push(node);
    open.push(node);
  }
  for (let start = 0; start < flat.size; start++) {
    if (!index[start]) enter(start);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (next[node] === offsets[node + 1]) {
        path.pop();
        if (low[node] === index[node]) while (roots[node] < 0) roots[open.pop()!] = node;
      } else if (!index[targets[next[node]]]) enter(targets[next[node]]);
      else {
        const target = targets[next[node]++];
        if (roots[target] < 0) low[node] = Math.min(low[node], low[target]);
      }
    }
  }
  return roots;
}

export function components(spec: ComponentsMeasure, graph: Graph): Measured {
  const flat = flatten(graph, spec);
  const strong = spec.connection === "strong";
  const found = numberAlike(rootsOf(strong ? flat : bothWays(flat)));
  const sizes = sumsBy(found, flat.size).filter((size) => size > 0);
  const largestFirst = countUp(sizes.length).sort((a, b) => sizes[b] - sizes[a] || a - b);
  const ranks = placesOf(largestFirst, sizes.length);
  const name = strong ? "strong_component" : "component";
  return {
    nodeColumns: byType(graph, [
      classColumn(
        name,
        found.map((component) => ranks[component]),
      ),
    ]),
    tables: {
      [`${name}s`]: [classColumn(name, countUp(sizes.length)), integers("nodes", sizes.sort().reverse())],
    },
    facts: { [`${name}s`]: sizes.length },
  };
}
