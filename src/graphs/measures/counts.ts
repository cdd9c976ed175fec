import { numberColumn, textColumn, valueAt, type Column } from "../../runtime/column";
import type { Graph } from "../../runtime/graph/graph";
import { groupBy } from "../../runtime/graph/sparse-rows";
import { integers, pick, repeated, stack } from "../parts/columns";
import { checkAttribute, chosenEdges, columnNamed, sizeOf } from "../parts/find";
import { itemsOf, marksOf, nodesWithIdsOrAll } from "../parts/marks";
import { joinInts } from "../parts/pairs";
import { bothWays, byType, flatten, nodeNames, sumsBy } from "./flat";
import type { Measured } from "./kind";
import type { DegreesMeasure } from "./kinds/degrees";
import type { LabelCountsMeasure } from "./kinds/label-counts";
import type { NeighboursMeasure } from "./kinds/neighbours";

export function degrees({ relation }: DegreesMeasure, graph: Graph): Measured {
  const { size, from, to, weights } = flatten(graph, { relation, weighted: true });
  const columns = [integers("in_degree", sumsBy(to, size)), integers("out_degree", sumsBy(from, size))];
  if (chosenEdges(graph, relation).some((set) => set.weights))
    columns.push(
      numberColumn("in_weight", sumsBy(to, size, weights)),
      numberColumn("out_weight", sumsBy(from, size, weights)),
    );
  return { nodeColumns: byType(graph, columns) };
}

export function neighbours(spec: NeighboursMeasure, graph: Graph): Measured {
  const sets = chosenEdges(graph, spec.relation);
  if (spec.attribute) checkAttribute(sets, spec.attribute, "edges");
  const labels = stack(
    "label",
    sets.map((set) =>
      spec.attribute
        ? (columnNamed(set, spec.attribute) ?? set.from.length)
        : repeated("", set.relation, set.from.length),
    ),
  );
  const wanted = spec.values ? marksOf([labels], itemsOf(spec.values, "labels"), "label")[0] : undefined;
  const asked = joinInts(nodesWithIdsOrAll(graph, spec));
  const { size, from, to } = bothWays(flatten(graph, spec));
  const count = from.length / 2;
  const rows = groupBy(from, size).order.filter((row) => asked[from[row]] && (wanted?.[row % count] ?? true));
  const named = nodeNames(graph);
  const role: Column = {
    name: "role",
    type: "text",
    codes: rows.map((row) => Number(row >= count)),
    levels: ["child", "parent"],
  };
  return {
    tables: {
      neighbours: [
        named(
          "node",
          rows.map((row) => from[row]),
        ),
        role,
        pick(
          labels,
          rows.map((row) => row % count),
        ),
        named(
          "neighbour",
          rows.map((row) => to[row]),
        ),
      ],
    },
  };
}

export function labelCounts({ attribute }: LabelCountsMeasure, graph: Graph): Measured {
  if (attribute) checkAttribute([...graph.nodes, ...graph.edges], attribute, "nodes and edges");
  const sets = [
    ...graph.nodes.map((set) => ({ set, of: "nodes", type: set.type, count: sizeOf(set) })),
    ...graph.edges.map((set) => ({ set, of: "edges", type: set.relation, count: set.from.length })),
  ];
  const rows = sets.flatMap(({ set, of, type, count }) => {
    if (!attribute) return { of, type, label: null, count };
    const column = columnNamed(set, attribute);
    const counts = new Map<string | null, number>();
    for (let row = 0; column && row < count; row++) {
      const label = valueAt(column, row)?.toString() ?? null;
      counts.set(label, (counts.get(label) ?? 0) + 1);
    }
    return [...counts].sort((a, b) => b[1] - a[1]).map(([label, count]) => ({ of, type, label, count }));
  });
  const texts = attribute ? (["of", "type", "label"] as const) : (["of", "type"] as const);
  return {
    tables: {
      label_counts: [
        ...texts.map((name) =>
          textColumn(
            name,
            rows.map((row) => row[name]),
          ),
        ),
        integers(
          "count",
          rows.map((row) => row.count),
        ),
      ],
    },
  };
}
