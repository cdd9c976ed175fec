import { Random } from "../../numeric/random";
import { textColumn } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import { integers, serial } from "../parts/columns";
import { checkSize } from "../parts/limit";
import type { ShapesSource } from "./kinds/shapes";
import type { Built } from "./types";

/** The earlier nodes that a node is linked to. */
const SHAPES: Record<string, (node: number, size: number, random: Random) => number[]> = {
  ring: (node, size) => (node === size - 1 ? [node - 1, 0] : [node - 1]),
  star: () => [0],
  grid(node, size) {
    const width = Math.floor(Math.sqrt(size));
    return [...(node % width > 0 ? [node - 1] : []), ...(node >= width ? [node - width] : [])];
  },
  tree: (node, _, random) => [random.below(node)],
};

/** The shapes take turns, and share one range of sizes so that size gives none away. Each node's `degree` is its feature. */
export function shapes({ graphs: count, minNodes, maxNodes, noise, seed }: ShapesSource): Built {
  if (minNodes > maxNodes)
    throw new InputError(`The fewest nodes, ${minNodes}, are more than the most, ${maxNodes}. Swap them.`);
  checkSize(4 * count * maxNodes, "edges", "Ask for fewer or smaller graphs.");
  const random = new Random(seed, "shapes");
  const names = Object.keys(SHAPES);
  const labels = Array.from({ length: count }, (_, at) => names[at % names.length]);
  const [from, to, graph]: number[][] = [[], [], []];
  labels.forEach((label, at) => {
    const size = minNodes + random.below(maxNodes - minNodes + 1);
    const keyOf = (a: number, b: number) => Math.max(a, b) * size + Math.min(a, b);
    const links = new Set<number>();
    for (let node = 1; node < size; node++)
      for (const other of SHAPES[label](node, size, random)) links.add(keyOf(node, other));
    for (const link of [...links]) {
      if (random.uniform() >= noise) continue;
      const [kept, other] = [Math.floor(link / size), random.below(size)];
      if (kept !== other && !links.has(keyOf(kept, other))) links.add(keyOf(kept, other)).delete(link);
    }
    for (const link of links) {
      const [a, b] = [graph.length + Math.floor(link / size), graph.length + (link % size)];
      from.push(a, b);
      to.push(b, a);
    }
    for (let node = 0; node < size; node++) graph.push(at);
  });
  const degrees = new Int32Array(graph.length);
  for (const node of from) degrees[node]++;
  return {
    graph: {
      nodes: [
        {
          type: "node",
          ids: serial("id", graph.length),
          attributes: [integers("degree", degrees)],
          graph: new Int32Array(graph),
        },
      ],
      edges: [
        {
          source: "node",
          relation: "link",
          target: "node",
          from: new Int32Array(from),
          to: new Int32Array(to),
          attributes: [],
        },
      ],
      graphs: { ids: serial("graph", count, 1), attributes: [textColumn("shape", labels)] },
    },
  };
}
