import { indicesWhere } from "../../numeric/summary";
import { columnLength, valueAt, type Column } from "../../runtime/column";
import { InputError, plural } from "../../runtime/errors";
import type { EdgeSet, Graph } from "../../runtime/graph/graph";
import { pick, repeated, stack, stackTables, unstack } from "../parts/columns";
import { edgesAt } from "../parts/keep";
import { findColumn, numbersOf } from "./columns";
import { distinctRows } from "./distinct";
import { joinAlike, withReverses } from "./edge-sets";
import { mergeRepeats } from "./merge-repeats";
import { nodeSet } from "./node-set";
import type { TablesSource } from "./kinds/tables";
import { sparseOfEdges } from "./sparse";
import { tableRoles, type Mention } from "./table-roles";
import type { Built, SourceInputs } from "./types";

type Source = Omit<TablesSource, "kind">;

function manyGraphs(
  { graphColumn, graphTable, repeats }: Source,
  mentions: Mention[],
  { tables }: SourceInputs,
) {
  if (!graphColumn) {
    if (graphTable)
      throw new InputError(`To use the graph attributes in "${graphTable}", choose the graph id column.`);
    return { graphsOf: new Map<Mention, Int32Array>() };
  }
  const placed = mentions.filter((mention) => mention.graph);
  if (placed.length === 0)
    throw new InputError(`No node or edge table has a column "${graphColumn}". Choose another graph id.`);
  const listed = graphTable ? [findColumn(graphTable, tables[graphTable], graphColumn)] : [];
  const parts = [...placed.map((mention) => mention.graph!), ...listed];
  const all = stack(graphColumn, parts);
  const { codes, firsts } = distinctRows([all]);
  const places = unstack(codes, parts.map(columnLength));
  const attributes = (graphTable ? tables[graphTable] : []).filter((column) => column !== listed[0]);
  return {
    graphs: {
      ids: pick(all, firsts),
      attributes: attributes.map(mergeRepeats(places.at(-1)!, firsts.length, repeats)),
    },
    graphsOf: new Map(placed.map((mention, at) => [mention, places[at]])),
  };
}

/** `by` names the attribute that snapshots are cut by: edges that differ in it are not each other's reverse. */
export function fromTables(source: Source, inputs: SourceInputs, by?: string): Built {
  const roles = tableRoles(source, inputs, by);
  const mentions = [...roles.nodes, ...roles.edges.flatMap(({ from, to }) => [from, to])];
  const types = [...new Set(mentions.map((mention) => mention.type))];
  const stray = roles.sparse.find(({ type }) => !types.includes(type));
  if (stray)
    throw new InputError(
      `"${stray.table}" is for the node type "${stray.type}". Choose one of ${types.join(", ")}.`,
    );
  const notes: string[] = [];
  const { graphs, graphsOf } = manyGraphs(source, [...mentions, ...roles.sparse], inputs);
  const built = types.map((type) => nodeSet(type, roles, source, graphsOf, notes));
  const places = new Map(built.flatMap(({ places }) => places));

  const sparse = sparseOfEdges(roles, source.undirected, notes);
  const dangling: { columns: Column[]; length: number }[] = [];
  const sets = roles.edges.map((role): EdgeSet => {
    const { table, relation, attributes, weight } = role;
    const [from, to] = [places.get(role.from)!, places.get(role.to)!];
    const set: EdgeSet = { source: role.from.type, relation, target: role.to.type, from, to, attributes };
    if (sparse.has(role)) set.sparse = sparse.get(role);
    const [starts, ends] = [set.source, set.target].map((type) => built[types.indexOf(type)].set.graph);
    const isKept = (row: number) => from[row] >= 0 && to[row] >= 0;
    const crossing =
      starts && ends ? from.findIndex((node, row) => isKept(row) && starts[node] !== ends[to[row]]) : -1;
    if (crossing >= 0)
      throw new InputError(
        `Row ${crossing + 1} of "${table}" links nodes of different graphs. Remove it, or clear the graph id.`,
      );
    if (weight) {
      const weights = numbersOf(weight, "weights");
      const blank = weights.filter((value) => !Number.isFinite(value)).length;
      if (blank > 0)
        notes.push(`"${weight.name}" is missing for ${plural(blank, "edge")}, which get the weight 1.`);
      set.weights = weights.map((value) => (Number.isFinite(value) ? value : 1));
    }
    const lost = indicesWhere(from.length, (row) => !isKept(row));
    if (lost.length === 0) return set;
    const { ids } = from[lost[0]] < 0 ? role.from : role.to;
    const what = `${plural(lost.length, "edge")} of "${table}" with an unknown or missing end, such as ${ids.name} = ${valueAt(ids, lost[0]) ?? "nothing"} in row ${lost[0] + 1}`;
    if (source.dangling === "error")
      throw new InputError(`Found ${what}. Mend them, or choose to leave them out.`);
    notes.push(`Left out ${what}. They are in the table "dangling".`);
    const columns = [
      repeated("edge_table", table, lost.length),
      ...role.all.map((column) => pick(column, lost)),
    ];
    dangling.push({ columns, length: lost.length });
    return edgesAt(set, indicesWhere(from.length, isKept));
  });

  const edges = source.undirected ? joinAlike(withReverses(joinAlike(sets), by)) : joinAlike(sets);
  const graph: Graph = { nodes: built.map(({ set }) => set), edges, ...(graphs && { graphs }) };
  return { graph, notes, tables: dangling.length > 0 ? { dangling: stackTables(dangling) } : {} };
}
