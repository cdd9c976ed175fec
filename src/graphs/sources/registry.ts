import { z } from "zod";
import { schemasOf } from "../parts/fields";
import type { GraphSourceDefinition } from "./kind";
import { graph } from "./kinds/graph";
import { keys } from "./kinds/keys";
import { nearest } from "./kinds/nearest";
import { random } from "./kinds/random";
import { shapes } from "./kinds/shapes";
import { snapshots } from "./kinds/snapshots";
import { tables } from "./kinds/tables";
import { tu } from "./kinds/tu";

/** Every source under its `kind`, in the order of the page's menu. */
export const graphSources = {
  tables,
  keys,
  snapshots,
  nearest,
  random,
  shapes,
  tu,
  graph,
};

export type GraphSourceKind = keyof typeof graphSources;
type Schema = (typeof graphSources)[GraphSourceKind]["schema"];

export const graphSourceSchema = z.discriminatedUnion("kind", schemasOf<{ schema: Schema }>(graphSources));
export type GraphSource = z.output<typeof graphSourceSchema>;

export const graphSourceDefinition = (kind: GraphSourceKind) =>
  graphSources[kind] as GraphSourceDefinition<Schema>;

/** The source with each name of a table or cell that it reads passed through `change`. */
export function withInputs<Source extends object>(source: Source, change: (name: string) => string): Source {
  const entries = Object.entries(source).map(([field, value]) => {
    if (["table", "graphTable", "keys", "graph"].includes(field)) return [field, value && change(value)];
    const listsTables = ["nodes", "edges", "sparse"].includes(field) && Array.isArray(value);
    return [field, listsTables ? value.map((item) => withInputs(item, change)) : value];
  });
  return Object.fromEntries(entries);
}

export function sourceInputs(source: GraphSource): string[] {
  const names: string[] = [];
  withInputs(source, (name) => (names.push(name), name));
  return names;
}

/** Spells out the types and relations that are named after tables about to be renamed, so that they stay as they are. */
export function withNamesKept(source: GraphSource, rename: (table: string) => string): GraphSource {
  if (source.kind !== "tables" && source.kind !== "snapshots") return source;
  const keep = <Item extends { table: string }>(items: Item[], field: keyof Item) =>
    items.filter(({ table }) => table).length < 2
      ? items
      : items.map((item) =>
          item[field] || rename(item.table) === item.table ? item : { ...item, [field]: item.table },
        );
  return { ...source, nodes: keep(source.nodes, "type"), edges: keep(source.edges, "relation") };
}
