import { Random } from "../../numeric/random";
import { numberColumn } from "../../runtime/column";
import { plural } from "../../runtime/errors";
import type { EdgeSet, NodeSet } from "../../runtime/graph/graph";
import { countUp } from "../../runtime/graph/sparse-rows";
import { integers, serial } from "../parts/columns";
import { checkSize } from "../parts/limit";
import { distinctBelow } from "../parts/sample";
import { joinAlike, withReverses } from "./edge-sets";
import type { RandomSource } from "./kinds/random";
import type { Built } from "./types";

/** Erdős and Rényi's G(n, m), for each relation or snapshot. */
export function randomGraph(source: RandomSource): Built {
  const { form, nodes: size, undirected } = source;
  const random = new Random(source.seed, "random graph");
  const copies = form === "temporal" ? source.snapshots : 1;
  const [typeCount, relationCount] = form === "heterogeneous" ? [source.types, source.relations] : [1, 1];
  const total = form === "bipartite" ? size + source.targets : size * copies * typeCount;
  checkSize(total * Math.max(1, source.features), "nodes or feature values", "Ask for fewer.");
  checkSize(
    Math.max(1, source.edges) * copies * relationCount * (undirected ? 2 : 1),
    "edges",
    "Ask for fewer.",
  );

  const types =
    form === "bipartite"
      ? ["left", "right"]
      : form === "heterogeneous"
        ? Array.from({ length: typeCount }, (_, at) => `type${at + 1}`)
        : ["node"];
  const sizeOf = (type: string) => (type === "right" ? source.targets : size);
  const notes = new Set<string>();
  // There may be more pairs than 32 bits can tell apart.
  const fineUniform = () => random.uniform() + random.uniform() / 2 ** 32;

  function edgesOf(start: string, relation: string, end: string, shift = 0): EdgeSet {
    const others = start === end ? size - 1 : sizeOf(end);
    const unordered = undirected && start === end;
    const pairs = (size * others) / (unordered ? 2 : 1);
    if (pairs < source.edges)
      notes.add(`There is room for only ${plural(pairs, "edge")}, so every pair is linked.`);
    const drawn = distinctBelow(pairs, source.edges, fineUniform);
    const [from, to] = [new Int32Array(drawn.length), new Int32Array(drawn.length)];
    drawn.forEach((pair, at) => {
      // Round a circle, a node is linked to one some steps ahead. The first half of such pairs has each link once.
      const node = pair % size;
      const ahead = Math.floor(pair / size);
      from[at] = shift + node;
      to[at] = shift + (start === end ? (node + ahead + 1) % size : ahead);
    });
    return { source: start, relation, target: end, from, to, attributes: [] };
  }

  const anyType = () => types[random.below(types.length)];
  // The first relations run from each type to the next, so that none is left out.
  const relation = (at: number) =>
    at < types.length - 1
      ? edgesOf(types[at], `relation${at + 1}`, types[at + 1])
      : edgesOf(anyType(), `relation${at + 1}`, anyType());
  const drawn = Array.from({ length: copies * relationCount }, (_, at) =>
    form === "heterogeneous" ? relation(at) : edgesOf(types[0], "link", types.at(-1)!, at * size),
  );
  const nodes = types.map((type): NodeSet => {
    const places = countUp(sizeOf(type) * copies);
    const feature = (at: number) =>
      numberColumn(
        `x${at + 1}`,
        new Float64Array(places.length).map(() => random.normal()),
      );
    return {
      type,
      ids: integers(
        "id",
        places.map((place) => place % sizeOf(type)),
      ),
      attributes: Array.from({ length: source.features }, (_, at) => feature(at)),
      ...(form === "temporal" && { graph: places.map((place) => Math.floor(place / size)) }),
    };
  });
  const edges = undirected ? withReverses(joinAlike(drawn)) : joinAlike(drawn);
  const graphs = form === "temporal" && { graphs: { ids: serial("snapshot", copies, 1), attributes: [] } };
  return { graph: { nodes, edges, ...graphs }, notes: [...notes] };
}
