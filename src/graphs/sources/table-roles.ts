import { valueAt, type Column } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import { findColumn } from "./columns";
import { matches } from "./distinct";
import type { TablesSource } from "./kinds/tables";
import type { SourceInputs } from "./types";

/** A column of node ids, with the graph of each row if its table says. */
export interface Mention {
  type: string;
  ids: Column;
  graph?: Column;
}

const lower = (text: string) => text.toLowerCase();

/** Settles what each column of each table is for, filling in what the user left open. */
export function tableRoles(source: Omit<TablesSource, "kind">, inputs: SourceInputs, by?: string) {
  function open(table: string, chosen: (string | undefined)[]) {
    const all = inputs.tables[table];
    const graph = all.find((column) => column.name === source.graphColumn);
    const find = (name: string) => findColumn(table, all, name);
    const taken = new Set([graph, ...chosen.map((name) => (name ? find(name) : undefined))]);
    function take(name: string | undefined, role: string, usual?: RegExp) {
      const free = all.filter((column) => !taken.has(column));
      const column = name ? find(name) : (free.find((column) => usual?.test(column.name)) ?? free[0]);
      if (!column) throw new InputError(`"${table}" has no column left for ${role}. Choose another table.`);
      taken.add(column);
      return column;
    }
    const rest = (names?: string[]) => names?.map(find) ?? all.filter((column) => !taken.has(column));
    return { all, graph, find, take, rest };
  }
  const chosen = <Item extends { table: string }>(items: Item[]) => items.filter((item) => item.table);

  const nodes = chosen(source.nodes).map(({ table, id, type, attributes }, _, all) => {
    const { graph, take, rest } = open(table, [id]);
    const ids = take(id, "the ids");
    return {
      table,
      type: type || (all.length > 1 ? table : "node"),
      ids,
      graph,
      attributes: rest(attributes),
    };
  });

  /** By the column's name, or else by who has most of its ids. */
  function typeOf(ids: Column, given?: string): string {
    if (given) return given;
    if (new Set(nodes.map((set) => set.type)).size <= 1) return nodes[0]?.type ?? "node";
    const namesakes = nodes.filter((set) => [set.type, set.ids.name].map(lower).includes(lower(ids.name)));
    if (namesakes.length === 1) return namesakes[0].type;
    const scores = nodes.map((set) => matches([ids], [set.ids]).filter((row) => row >= 0).length);
    const best = new Set(nodes.filter((_, at) => scores[at] === Math.max(...scores)).map((set) => set.type));
    if (best.size === 1) return [...best][0];
    throw new InputError(
      `The ids in "${ids.name}", such as ${valueAt(ids, 0)}, could be of ${[...best].join(" or ")}. Choose their node type.`,
    );
  }

  const edges = chosen(source.edges).map((spec, _, every) => {
    const time =
      by && inputs.tables[spec.table].find(({ name }) => lower(name) === lower(by)) ? by : undefined;
    const { all, graph, find, take, rest } = open(spec.table, [spec.source, spec.target, spec.weight, time]);
    const from = take(spec.source, "where edges start", /^(source|src|from|origin)$/i);
    const to = take(spec.target, "where edges end", /^(target|dst|to|dest|destination)$/i);
    return {
      table: spec.table,
      all,
      relation: spec.relation || (every.length > 1 ? spec.table : "link"),
      from: { type: typeOf(from, spec.sourceType), ids: from, graph } as Mention,
      to: { type: typeOf(to, spec.targetType), ids: to, graph } as Mention,
      weight: spec.weight ? find(spec.weight) : undefined,
      attributes: [...new Set([...(time ? [find(time)] : []), ...rest(spec.attributes)])],
    };
  });

  const longTables = chosen(source.sparse).map((spec) => {
    const { graph, find, take } = open(spec.table, [spec.id, spec.target, spec.key, spec.value]);
    const [ids, key] = [take(spec.id, "the ids"), take(spec.key, "the keys")];
    const [value, to] = [spec.value, spec.target].map((name) => (name ? find(name) : undefined));
    return { ...spec, name: spec.name || key.name, ids, to, graph, key, value };
  });
  const sparse = longTables
    .filter(({ to }) => !to)
    .map((each) => ({ ...each, type: typeOf(each.ids, each.nodeType) }));
  const edgeSparse = longTables.flatMap(({ ids, to, ...rest }) => (to ? [{ ...rest, from: ids, to }] : []));
  return { nodes, edges, sparse, edgeSparse };
}

export type Roles = ReturnType<typeof tableRoles>;
