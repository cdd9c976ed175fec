import { indicesWhere } from "../../numeric/summary";
import { isMissing, textColumn, valueAt, type Column } from "../../runtime/column";
import { InputError, plural } from "../../runtime/errors";
import type { EdgeSet, NodeSet, Times } from "../../runtime/graph/graph";
import { countUp } from "../../runtime/graph/sparse-rows";
import { pick, repeated, serial, stackTables } from "../parts/columns";
import { edgesAt } from "../parts/keep";
import { reverseRelation } from "../parts/mirrors";
import { findColumn } from "./columns";
import { distinctRows, matches } from "./distinct";
import { joinAlike } from "./edge-sets";
import type { KeysSource } from "./kinds/keys";
import type { Built, Link, SourceInputs } from "./types";

const sameTable = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

function idsFrom(key: Column[], length: number): Column {
  if (key.length <= 1) return key[0] ?? serial("row", length, 1);
  const texts = Array.from({ length }, (_, row) => key.map((column) => valueAt(column, row)).join(" | "));
  return textColumn(key.map(({ name }) => name).join("_"), texts);
}

/** A table's times, with the column that they come from and how it is read. */
function timesOf(table: string, { keys, tables }: SourceInputs): Times | undefined {
  const { times = {}, links, calendar } = keys!;
  if (!Object.hasOwn(times, table)) return undefined;
  // Iterating a Set also visits what is added meanwhile, so this reaches the table, its parents, and theirs.
  const lineage = new Set([table]);
  for (const name of lineage) {
    const own = times[name]?.column;
    if (!own) {
      for (const { from, to } of links) if (from === name && times[to]) lineage.add(to);
      continue;
    }
    const { type } = findColumn(name, tables[name], own);
    const row = times[name].known.findIndex(Number.isFinite);
    const isYear = calendar && type !== "date" && type !== "timestamp";
    const lasts = isYear ? "year" : times[name].known[row] - times[name].cutoff[row];
    const { known, cutoff } = times[table];
    return { column: { name: own, type, ...(lasts ? { lasts } : {}) }, known, cutoff };
  }
}

export function fromKeys({ undirected }: KeysSource, inputs: SourceInputs): Built {
  const { tables, links } = inputs.keys!;
  if (links.length === 0)
    throw new InputError("The Keys cell has no foreign key, so nothing links its tables. Declare one there.");
  const nameOf = (table: string) => tables.find(({ name }) => sameTable(name, table))!.name;
  const columnsOf = (table: string, names: string[]) =>
    names.map((name) => findColumn(table, inputs.tables[nameOf(table)], name));
  const follow = (link: Link) =>
    matches(columnsOf(link.from, link.fromColumns), columnsOf(link.to, link.toColumns));
  const [nodes, edges, notes]: [NodeSet[], EdgeSet[], string[]] = [[], [], []];
  const dangling: { columns: Column[]; length: number }[] = [];

  for (const { name, rowCount, primaryKey } of tables) {
    const all = inputs.tables[name];
    const outward = links.filter((link) => sameTable(link.from, name));
    const inward = links.filter((link) => sameTable(link.to, name));
    const primary = columnsOf(name, primaryKey);
    const foreign = outward.flatMap((link) => columnsOf(name, link.fromColumns));
    const keys = [...primary, ...foreign, ...inward.flatMap((link) => columnsOf(name, link.toColumns))];
    const attributes = all.filter((column) => !keys.includes(column));
    const times = timesOf(name, inputs);

    /** A foreign key may be left empty, which is no link and no fault. */
    const add = (set: EdgeSet, optional: Column[]) => {
      const isKept = (row: number) => set.from[row] >= 0 && set.to[row] >= 0;
      edges.push(edgesAt(set, indicesWhere(rowCount, isKept)));
      const lost = indicesWhere(
        rowCount,
        (row) => !isKept(row) && !optional.some((column) => isMissing(column, row)),
      );
      if (lost.length === 0) return;
      notes.push(
        `Left out ${plural(lost.length, "link")} of "${name}" (${set.relation}) to rows that are not there. They are in the table "dangling".`,
      );
      dangling.push({
        columns: [repeated("edge_table", name, lost.length), ...all.map((column) => pick(column, lost))],
        length: lost.length,
      });
    };

    const onlyLinks =
      outward.length === 2 && inward.length === 0 && primary.every((column) => foreign.includes(column));
    if (onlyLinks) {
      const [first, second] = outward;
      add(
        {
          source: nameOf(first.to),
          relation: name,
          target: nameOf(second.to),
          from: follow(first),
          to: follow(second),
          attributes,
          ...(times && { times }),
        },
        [],
      );
      continue;
    }
    const ids = idsFrom(primary.length > 0 ? primary : columnsOf(name, inward[0]?.toColumns ?? []), rowCount);
    const unnamed = rowCount - distinctRows([ids]).firsts.length;
    if (unnamed > 0)
      notes.push(
        `"${name}" has ${plural(unnamed, "row")} with a missing or repeated key. Each is a node, but links lead to a key's first row only.`,
      );
    nodes.push({ type: name, ids, attributes, ...(times && { times }) });
    for (const link of outward) {
      const relation = link.fromColumns.join("_");
      add(
        {
          source: name,
          relation,
          target: nameOf(link.to),
          from: countUp(rowCount),
          to: follow(link),
          attributes: [],
        },
        columnsOf(name, link.fromColumns),
      );
    }
  }
  return {
    graph: {
      nodes,
      edges: joinAlike(undirected ? edges.flatMap((set) => [set, reverseRelation(set)]) : edges),
    },
    notes,
    tables: dangling.length > 0 ? { dangling: stackTables(dangling) } : {},
  };
}
