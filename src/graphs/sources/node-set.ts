import { indicesWhere, sum } from "../../numeric/summary";
import { columnLength, valueAt } from "../../runtime/column";
import { InputError, plural } from "../../runtime/errors";
import type { NodeSet } from "../../runtime/graph/graph";
import { integers, pick, stack, stackTables, unstack } from "../parts/columns";
import { joinInts } from "../parts/pairs";
import { distinctRows } from "./distinct";
import { mergeRepeats } from "./merge-repeats";
import type { TablesSource } from "./kinds/tables";
import { sparseAttribute } from "./sparse";
import type { Mention, Roles } from "./table-roles";

/** The nodes of one type, and for each mention of that type the node of each row, or -1. */
export function nodeSet(
  type: string,
  roles: Roles,
  policy: Pick<TablesSource, "repeats" | "dangling">,
  graphsOf: Map<Mention, Int32Array>,
  notes: string[],
) {
  const ofType = <Item extends Mention>(items: Item[]) => items.filter((item) => item.type === type);
  const [tables, sparse] = [ofType(roles.nodes), ofType(roles.sparse)];
  const ends = ofType(roles.edges.flatMap(({ from, to }) => [from, to]));
  const mentions: Mention[] = [...tables, ...ends, ...sparse];
  const lengths = mentions.map(({ ids }) => columnLength(ids));
  const rowsOf = (count: number) => sum(lengths.slice(0, count));
  const ids = stack(
    tables[0]?.ids.name ?? "id",
    mentions.map((mention) => mention.ids),
  );
  const graphs =
    graphsOf.size > 0
      ? joinInts(mentions.map((mention, at) => graphsOf.get(mention) ?? new Int32Array(lengths[at]).fill(-1)))
      : undefined;
  // Where every table names the graph, each graph may number its nodes afresh.
  const scope = mentions.every((mention) => graphsOf.has(mention))
    ? [
        integers(
          "",
          new Float64Array(graphs!).map((graph) => (graph < 0 ? NaN : graph)),
        ),
      ]
    : [];
  const { codes, firsts } = distinctRows([ids, ...scope]);

  const listed = rowsOf(tables.length);
  const defining =
    tables.length === 0 || policy.dangling === "add" ? rowsOf(tables.length + ends.length) : listed;
  const nodeRows = firsts.filter((row) => row < defining);
  const places = unstack(
    codes.map((code) => (code < nodeRows.length ? code : -1)),
    lengths,
  );

  const own = codes.subarray(0, listed);
  const repeats = indicesWhere(listed, (row) => own[row] >= 0 && firsts[own[row]] !== row);
  const blank = own.filter((code) => code < 0).length;
  const where = tables.map(({ table }) => `"${table}"`).join(" and ");
  if (repeats.length > 0 && policy.repeats === "error")
    throw new InputError(
      `The id ${valueAt(ids, repeats[0])} is in ${where} more than once. Choose another id column, or how to merge repeated nodes.`,
    );
  if (repeats.length > 0)
    notes.push(
      `Merged ${plural(repeats.length, "row")} of ${where} into earlier ones with the same id (${policy.repeats}).`,
    );
  if (blank > 0) notes.push(`Left out ${plural(blank, "row")} of ${where} without an id.`);
  const added = nodeRows.filter((row) => row >= listed).length;
  if (tables.length > 0 && added > 0)
    notes.push(`Added ${plural(added, "node")} that only edges name to those of ${where}.`);

  const attributes = stackTables(
    tables.map((table, at) => ({ columns: table.attributes, length: lengths[at] })),
  );
  const set: NodeSet = {
    type,
    ids: pick(ids, nodeRows),
    attributes: attributes.map(mergeRepeats(own, nodeRows.length, policy.repeats)),
  };
  if (sparse.length > 0)
    set.sparse = sparse.map((spec) => sparseAttribute(spec, places[mentions.indexOf(spec)], "node", notes));
  if (graphs) {
    const graph = (set.graph = new Int32Array(nodeRows.length).fill(-1));
    codes.forEach((node, row) => {
      if (node < 0 || node >= graph.length || graphs[row] < 0) return;
      if (graph[node] >= 0 && graph[node] !== graphs[row])
        throw new InputError(
          `The node ${valueAt(ids, row)} is in several graphs. Give every table the graph id column, so that they can be told apart.`,
        );
      graph[node] = graphs[row];
    });
    if (graph.includes(-1))
      throw new InputError(
        `No row says which graph the node ${valueAt(set.ids, graph.indexOf(-1))} is in. Give its table the graph id column.`,
      );
  }
  return { set, places: mentions.map((mention, at) => [mention, places[at]] as const) };
}
