import { plural } from "../../runtime/errors";
import { comparableTypes } from "../convert/sql-types";
import { plainTableRef, tableRef } from "../sql/quote";
import { uniqueName } from "../sql/unique-name";
import type { TableEngine, TableInfo } from "../types";
import { type Key, type KeyCheck, type KeysResult, primaryOf, sameTable, targetColumns } from "./key";
import { complete, counts, matched, repeated, typeIn } from "./queries";

type Find = (name?: string) => TableInfo;

const unfinished = (message: string): KeyCheck => ({ status: "unfinished", message });
const invalid = (message: string): KeyCheck => ({ status: "invalid", message });

function lacking(table: TableInfo, columns: string[]): KeyCheck | undefined {
  const lost = columns.find((column) => !typeIn(table, column));
  if (lost !== undefined) return invalid(`"${table.name}" has no column "${lost}". Choose another.`);
}

/** Why a key cannot be checked, if it cannot. */
function obstacle(key: Key, keys: Key[], find: Find): KeyCheck | undefined {
  if (!key.table || key.columns.length === 0) return unfinished("Choose a table and its columns.");
  const table = find(key.table);
  if (key.kind === "primary" && primaryOf(keys, key.table) !== key)
    return invalid(`"${table.name}" already has a primary key. Make this one a unique key.`);
  if (key.kind !== "foreign") return lacking(table, key.columns);
  if (!key.to) return unfinished("Choose the table that it refers to.");
  const [target, columns] = [find(key.to), targetColumns(key, keys)];
  if (columns.length !== key.columns.length)
    return unfinished(`Choose ${plural(key.columns.length, "column")} of "${target.name}" to refer to.`);
  const lost = lacking(table, key.columns) ?? lacking(target, columns);
  if (lost) return lost;
  for (const [at, column] of key.columns.entries()) {
    const [here, there] = [typeIn(table, column)!, typeIn(target, columns[at])!];
    if (!comparableTypes(here, there))
      return invalid(`"${column}" is ${here} but "${columns[at]}" is ${there}. Change the type of one.`);
  }
}

/** As in SQL, only a primary key forbids missing values; the others pass over a row that has one. */
function violation(key: Key, keys: Key[]): { condition: string; fault: string } {
  const { kind, columns, table, to = "" } = key;
  if (kind === "foreign")
    return {
      condition: `${complete(columns)} and not ${matched(columns, plainTableRef(to), targetColumns(key, keys))}`,
      fault: `no match in "${to}"`,
    };
  const twice = repeated(columns, plainTableRef(table));
  return kind === "unique"
    ? { condition: twice, fault: "a repeated key" }
    : { condition: `not (${complete(columns)}) or ${twice}`, fault: "a missing or repeated key" };
}

function partName(cell: string, key: Key, taken: TableInfo[]): string {
  const words = [key.table, ...key.columns, key.kind].join("_").toLowerCase();
  const base = `${cell}.${words.replace(/[^\p{L}\p{N}]+/gu, "_")}`;
  return uniqueName(
    base,
    taken.map(({ name }) => name),
  );
}

/** Checks each key, and stores its violating rows as a further table of `cell`, empty if it holds. */
export async function checkKeys(engine: TableEngine, cell: string, tables: TableInfo[], keys: Key[]) {
  const find: Find = (name) => tables.find((table) => sameTable(table.name, name))!;
  const parts: TableInfo[] = [];
  const result: Omit<KeysResult, "suggestions" | "timeSuggestions"> = {
    tables: tables.map((table) => ({ ...table, primaryKey: [] })),
    links: [],
    checks: [],
  };
  for (const key of keys) {
    const problem = obstacle(key, keys, find);
    if (problem) {
      result.checks.push(problem);
      continue;
    }
    const table = find(key.table);
    const { condition, fault } = violation(key, keys);
    // A column called rowid hides the row's position.
    const order = table.columns.some(({ name }) => /^rowid$/i.test(name)) ? "all" : "own.rowid";
    const part = await engine.query(
      partName(cell, key, parts),
      `select own.* from ${plainTableRef(table.name)} as own where ${condition} order by ${order}`,
    );
    parts.push(part);
    let holds = part.rowCount === 0;
    let message = holds ? "Holds" : `${plural(part.rowCount, "row")} with ${fault}`;
    if (key.kind === "primary") result.tables[tables.indexOf(table)].primaryKey = key.columns;
    if (key.kind === "foreign") {
      const [to, toColumns] = [find(key.to).name, targetColumns(key, keys)];
      const [repeats] = await counts(engine, to, [`count(*) filter (${repeated(toColumns, tableRef(to))})`]);
      if (holds && repeats > 0)
        [holds, message] = [false, `The columns referred to are not unique in "${to}"`];
      result.links.push({ from: table.name, fromColumns: key.columns, to, toColumns, holds });
    }
    result.checks.push({ status: holds ? "holds" : "broken", message, part: part.name });
  }
  return { ...result, parts };
}
