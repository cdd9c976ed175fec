import { columnLength, numberColumn, type Column } from "../runtime/column";
import type { Graph, NodeSet, SparseAttribute } from "../runtime/graph/graph";
import { freshName } from "../runtime/fresh-name";
import { gather, pick, repeated, stackTables } from "./parts/columns";
import { nodesOf } from "./parts/find";
import { weightsOf } from "./parts/stack";

/** The first of a name keeps it. SQL ignores case, so this does too. */
export function withFreeNames(columns: Column[]): Column[] {
  const taken = new Set<string>();
  return columns.map((column) => ({ ...column, name: freshName(column.name, taken) }));
}

const as = (name: string, column: Column): Column => ({ ...column, name });

const entriesOf = ({ name, keys, rows, columns, values }: SparseAttribute): Column[] => [
  { name: "key", type: "text", codes: columns, levels: keys },
  numberColumn("value", values),
  repeated("attribute", name, rows.length),
];

const joined = (tables: Column[][]) =>
  withFreeNames(
    stackTables(
      tables.map((columns) => ({ columns: withFreeNames(columns), length: columnLength(columns[0]) })),
    ),
  );

/** A graph as the tables that would build it again. `measured` has further columns for each node type. */
export function toTables(graph: Graph, measured: Column[][] = []) {
  const { nodes, edges, graphs } = graph;
  const isTyped = nodes.length > 1;
  const graphOf = (set: NodeSet, rows?: Int32Array) =>
    graphs && set.graph ? [pick(graphs.ids, rows?.map((row) => set.graph![row]) ?? set.graph)] : [];
  const typeOf = (name: string, set: NodeSet, length: number) =>
    isTyped ? [repeated(name, set.type, length)] : [];
  const idsOf = (set: NodeSet) => (isTyped ? as("id", set.ids) : set.ids);

  const nodeTables = nodes.map((set, at) => [
    idsOf(set),
    ...typeOf("type", set, columnLength(set.ids)),
    ...graphOf(set),
    ...(measured[at] ?? []),
    ...set.attributes,
  ]);
  const isWeighted = edges.some((set) => set.weights);
  const edgeTables = edges.map((set) => {
    const { from, to, relation, attributes } = set;
    const [source, target] = [nodesOf(graph, set.source), nodesOf(graph, set.target)];
    return [
      as("source", pick(source.ids, from)),
      as("target", pick(target.ids, to)),
      ...typeOf("source_type", source, from.length),
      ...(isTyped || edges.length > 1 ? [repeated("relation", relation, from.length)] : []),
      ...typeOf("target_type", target, from.length),
      ...graphOf(source, from),
      ...(isWeighted ? [numberColumn("weight", weightsOf(set))] : []),
      ...attributes,
    ];
  });
  const sparseTables = nodes.flatMap((set) =>
    (set.sparse ?? []).map((each) => [
      pick(idsOf(set), each.rows),
      ...entriesOf(each),
      ...typeOf("type", set, each.rows.length),
      ...graphOf(set, each.rows),
    ]),
  );
  const edgeSparseTables = edges.flatMap((set) =>
    (set.sparse ?? []).map((each) => {
      const [source, target] = [nodesOf(graph, set.source), nodesOf(graph, set.target)];
      const [from, to] = [gather(set.from, each.rows), gather(set.to, each.rows)];
      return [
        as("source", pick(source.ids, from)),
        as("target", pick(target.ids, to)),
        ...entriesOf(each),
        ...(isTyped || edges.length > 1 ? [repeated("relation", set.relation, from.length)] : []),
        ...graphOf(source, from),
      ];
    }),
  );

  const none = (...names: string[]) => [names.map((name) => numberColumn(name, []))];
  const parts: Record<string, Column[]> = {
    edges: joined(edges.length > 0 ? edgeTables : none("source", "target")),
  };
  if (graphs) parts.graphs = withFreeNames([graphs.ids, ...graphs.attributes]);
  if (sparseTables.length > 0) parts.sparse = joined(sparseTables);
  if (edgeSparseTables.length > 0) parts.edge_sparse = joined(edgeSparseTables);
  return { nodes: joined(nodes.length > 0 ? nodeTables : none("id")), parts };
}
