import { numberColumn } from "../../runtime/column";
import type { Attributed, Graph } from "../../runtime/graph/graph";
import { chosenEdges, codesOf, otherGraph, sizeOf } from "../parts/find";
import { linkedNodes } from "../parts/marks";
import { edgeCount, mergeByIds, nodeCount, sideBySide } from "../parts/overlay";
import { firstAlike, numberAlike, pairUp } from "../parts/pairs";
import { weightsOf } from "../parts/stack";
import { namedLike } from "../steps/combine";
import type { StepContext } from "../steps/kind";
import { flatten } from "./flat";
import type { Measured } from "./kind";
import type { ChecksMeasure } from "./kinds/checks";
import type { EqualsMeasure } from "./kinds/equals";

export function checks(spec: ChecksMeasure, graph: Graph): Measured {
  const [edges, { from, to }] = [chosenEdges(graph, spec.relation), flatten(graph, spec)];
  return {
    facts: {
      has_self_loops: from.some((node, edge) => node === to[edge]),
      has_multi_edges: edges.some((set) =>
        firstAlike([set.from, set.to]).some((first, edge) => first !== edge),
      ),
      has_isolated_nodes: linkedNodes({ ...graph, edges }).some((marks) => marks.includes(0)),
      is_bidirected: !pairUp([from, to], [to, from]).includes(-1),
    },
  };
}

function attributeKeys({ attributes, sparse = [] }: Attributed, count: number): Int32Array[] {
  const sparseKeys = sparse.map(({ rows, columns, values }) => {
    const entries = Array.from({ length: count }, (): string[] => []);
    rows.forEach((row, at) => entries[row].push(`${columns[at]}:${values[at]}`));
    return numberAlike(entries.map((row) => row.sort().join()));
  });
  return [...attributes.map(codesOf), ...sparseKeys];
}

/** Whether the first `count` rows are the other rows in some order. */
function halvesMatch(keys: Int32Array[], count: number): boolean {
  return (
    keys[0].length === 2 * count &&
    !pairUp(
      keys.map((key) => key.subarray(0, count)),
      keys.map((key) => key.subarray(count)),
    ).includes(-1)
  );
}

function differenceOf(ours: Graph, theirs: Graph, attributes: boolean): string | undefined {
  if (!ours.graphs !== !theirs.graphs) return "One holds many graphs and the other a single one.";
  const both = sideBySide(ours, theirs);
  const { graph, groups } = mergeByIds(both);
  const differ = (set: Attributed, keys: Int32Array[], count: number, what: string) => {
    if (!halvesMatch([keys[0], ...keys], count)) return `The ${what} differ.`;
    if (attributes && !halvesMatch([keys[0], ...keys, ...attributeKeys(set, 2 * count)], count))
      return `The ${what} differ in their values.`;
  };
  return [
    both.graphs && differ(both.graphs, [codesOf(both.graphs.ids)], sizeOf(ours.graphs!), "graphs"),
    ...both.nodes.map((set, type) =>
      differ(set, [groups[type].of], nodeCount(ours, set), `nodes of the type "${set.type}"`),
    ),
    ...graph.edges.map((set) =>
      differ(
        { ...set, attributes: [...set.attributes, numberColumn("", weightsOf(set))] },
        [set.from, set.to],
        edgeCount(ours, set),
        `edges "${set.relation}"`,
      ),
    ),
  ].find(Boolean);
}

export function equals(spec: EqualsMeasure, graph: Graph, context: StepContext): Measured {
  const difference = differenceOf(graph, namedLike(graph, otherGraph(spec, context)), spec.attributes);
  return { facts: { is_equal: !difference }, notes: difference ? [difference] : [] };
}
