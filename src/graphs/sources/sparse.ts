import { indicesWhere } from "../../numeric/summary";
import { valueAt } from "../../runtime/column";
import { InputError, plural } from "../../runtime/errors";
import type { SparseAttribute } from "../../runtime/graph/graph";
import { sparseAt } from "../parts/keep";
import { numbersOf } from "./columns";
import { distinctRows, matches } from "./distinct";
import type { Roles } from "./table-roles";

type EdgeTable = Roles["edges"][number];

/** `owners` has the node or edge of each of the table's rows, or -1. */
export function sparseAttribute(
  { table, name, key, value }: Pick<Roles["sparse"][number], "table" | "name" | "key" | "value">,
  owners: Int32Array,
  owner: "node" | "edge",
  notes: string[],
): SparseAttribute {
  const { codes, firsts } = distinctRows([key]);
  const values = value && numbersOf(value, "a sparse attribute's values");
  const kept = indicesWhere(
    owners.length,
    (row) => owners[row] >= 0 && codes[row] >= 0 && Number.isFinite(values?.[row] ?? 1),
  );
  if (kept.length < owners.length)
    notes.push(
      `Left out ${plural(owners.length - kept.length, "row")} of "${table}" with an unknown ${owner} or a missing value.`,
    );
  return {
    name,
    keys: Array.from(firsts, (row) => String(valueAt(key, row))),
    rows: kept.map((row) => owners[row]),
    columns: kept.map((row) => codes[row]),
    values: new Float64Array(kept.length).map((_, at) => values?.[kept[at]] ?? 1),
  };
}

function tablesOfRelation({ table, relation }: Roles["edgeSparse"][number], edges: EdgeTable[]) {
  const relations = [...new Set(edges.map((each) => each.relation))];
  if (relations.length === 0)
    throw new InputError(`"${table}" describes edges, and there are none. Add an edge table.`);
  if (relation ? !relations.includes(relation) : relations.length > 1)
    throw new InputError(`Choose the relation that "${table}" describes: ${relations.join(" or ")}.`);
  return edges.filter((each) => each.relation === (relation || relations[0]));
}

/** The sparse attributes of each edge table. All edges between one pair of nodes get that pair's values. */
export function sparseOfEdges({ edges, edgeSparse }: Roles, undirected: boolean, notes: string[]) {
  const found = new Map<EdgeTable, SparseAttribute[]>();
  for (const spec of edgeSparse) {
    const tables = tablesOfRelation(spec, edges);
    const byGraph = spec.graph && tables.every(({ from }) => from.graph);
    const pairs = [spec.from, spec.to, ...(byGraph ? [spec.graph!] : [])];
    // A pair goes by the first row that lists it. The place after the last row stands for no pair.
    const pairOfRow = matches(pairs, pairs);
    const none = pairOfRow.length;
    const isUsed = new Uint8Array(none + 1);
    const pairsOfEdges = tables.map(({ from, to }) => {
      const graph = byGraph ? [from.graph!] : [];
      const back = undirected && from.type === to.type ? matches([to.ids, from.ids, ...graph], pairs) : [];
      const own = matches([from.ids, to.ids, ...graph], pairs)
        .map((pair, edge) => (pair < 0 ? (back[edge] ?? -1) : pair))
        .map((pair) => (pair < 0 ? none : pair));
      for (const pair of own) isUsed[pair] = 1;
      return own;
    });
    const owners = pairOfRow.map((pair) => (isUsed[pair] ? pair : -1));
    const ofPairs = sparseAttribute(spec, owners, "edge", notes);
    tables.forEach((table, at) =>
      found.set(table, [...(found.get(table) ?? []), sparseAt(ofPairs, none + 1, pairsOfEdges[at])]),
    );
  }
  return found;
}
