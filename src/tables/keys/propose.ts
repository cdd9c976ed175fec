import type { TableEngine, TableInfo, TableName } from "../types";
import { suggestTimes } from "./check-times";
import type { Key } from "./key";
import { suggestKeys } from "./suggest";

export interface ProposedKeys {
  tables: TableName[];
  keys: Key[];
  times?: Record<TableName, string>;
}

/** All that a Keys cell would suggest, for those of the tables that link. Two files of the same columns do not. */
export async function proposeKeys(engine: TableEngine, tables: TableInfo[]): Promise<ProposedKeys> {
  const headerOf = (name?: string) =>
    `${tables.find((table) => table.name === name)?.columns.map(({ name }) => name)}`;
  const all = (await suggestKeys(engine, tables, [])).map(({ key }) => key);
  const links = all.filter(
    ({ kind, table, to }) => kind === "foreign" && (table === to || headerOf(table) !== headerOf(to)),
  );
  const linked = tables.filter(({ name }) =>
    links.some(({ table, to }) => table !== to && (name === table || name === to)),
  );
  const names = linked.map(({ name }) => name);
  const times = await suggestTimes(engine, linked, {});
  return {
    tables: names,
    keys: all.filter((key) => names.includes(key.table) && (key.kind !== "foreign" || links.includes(key))),
    times:
      times.length > 0 ? Object.fromEntries(times.map(({ table, column }) => [table, column])) : undefined,
  };
}
