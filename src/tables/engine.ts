import { nextTask } from "../numeric/next-task";
import type { Column } from "../runtime/column";
import { InputError } from "../runtime/errors";
import {
  describeQuery,
  describeTable,
  dropTables,
  makeRoomFor,
  rowCount,
  rowWindow,
  saveTable,
  tableColumns,
} from "./catalog";
import { readColumns, readRows } from "./convert/from-database";
import { type SqlColumn, storableQuery } from "./convert/sql-types";
import { storeColumns } from "./convert/to-database";
import type { Database } from "./database";
import { loadTable } from "./load";
import { rowsAt, rowsOfLook } from "./look";
import { profileBatches } from "./profile";
import { type ArrowReading, inArrow } from "./read/arrow";
import { readFile } from "./read/formats";
import { explained } from "./sql/errors";
import { readingQuery } from "./sql/guard";
import { tableRef } from "./sql/quote";
import { seedFor } from "./sql/seed";
import { runSteps } from "./steps/run";
import type { ColumnProfile, Look, TableEngine, TableName } from "./types";
import { writeTable } from "./write/formats";

const READ_AHEAD_VALUES = 200_000;

async function attempt<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw explained(error);
  }
}

function pick(table: TableName, columns: SqlColumn[], names: string[]): SqlColumn[] {
  const byName = new Map(columns.map((column) => [column.name, column]));
  return names.map((name) => {
    const column = byName.get(name);
    if (!column) throw new InputError(`"${table}" has no column "${name}". Choose another.`);
    return column;
  });
}

interface Facts {
  columns: SqlColumn[];
  profile?: Promise<ColumnProfile[]>;
  /** The latest sort or filter of the grid, and the row numbers that it gives. */
  look?: { key: string; rows: Float64Array };
}

/** An engine that is handed a file's rows, which may so be read on another thread. */
export interface TableStore extends Omit<TableEngine, "load"> {
  insert(name: TableName, reading: ArrowReading): ReturnType<TableEngine["load"]>;
}

export function createTableStore(db: Database): TableStore {
  // Cached facts about each table, which the grid and models ask for again and again. Keys are in lower case, as DuckDB
  // ignores case.
  const known = new Map<string, Facts>();

  function factsOf(name: TableName) {
    const key = name.toLowerCase();
    if (!known.has(key)) known.set(key, { columns: tableColumns(db, name) });
    return known.get(key)!;
  }

  function forget(name: TableName): void {
    const changed = name.toLowerCase();
    for (const key of known.keys()) if (key === changed || key.startsWith(`${changed}.`)) known.delete(key);
  }

  /** Other calls get a turn between batches, so a grid scrolls while a long table is profiled. */
  function profileOf(name: TableName): Promise<ColumnProfile[]> {
    const facts = factsOf(name);
    async function gather() {
      const profiles: ColumnProfile[] = [];
      for (const batch of profileBatches(db, name)) {
        profiles.push(...batch);
        if (profiles.length === facts.columns.length) break;
        await nextTask();
        if (factsOf(name) !== facts) return profileOf(name);
      }
      return profiles;
    }
    return (facts.profile ??= gather());
  }

  function lookedRows(name: TableName, look: Look): Float64Array {
    const facts = factsOf(name);
    const key = JSON.stringify(look);
    if (facts.look?.key !== key) facts.look = { key, rows: rowsOfLook(db, name, facts.columns, look) };
    return facts.look.rows;
  }

  let ahead: { facts?: object; columns: Map<string, Column> } = { columns: new Map() };

  /** A query costs milliseconds however short the table, and a fit asks for column after column. So this reads ahead. */
  function takeColumn(name: TableName, wanted: string): Column {
    const facts = factsOf(name);
    if (ahead.facts !== facts || !ahead.columns.has(wanted)) {
      const first = facts.columns.indexOf(pick(name, facts.columns, [wanted])[0]);
      const count = Math.max(1, Math.floor(READ_AHEAD_VALUES / (rowCount(db, name) + 1)));
      const read = readColumns(db, tableRef(name), facts.columns.slice(first, first + count));
      ahead = { facts, columns: new Map(read.map((column) => [column.name, column])) };
    }
    const column = ahead.columns.get(wanted)!;
    ahead.columns.delete(wanted);
    return column;
  }

  function change<Result>(name: TableName, work: () => Result): Promise<Result> {
    forget(name);
    return attempt(work);
  }

  return {
    insert: (name, reading) =>
      attempt(async () => {
        makeRoomFor(db, name);
        const report = await loadTable(db, name, reading).finally(() => forget(name));
        return { table: describeTable(db, name), report };
      }),

    query: (name, sql) =>
      change(name, () => {
        const guarded = readingQuery(sql);
        const storable = storableQuery(guarded, describeQuery(db, guarded));
        seedFor(db, sql);
        saveTable(db, name, storable);
        return describeTable(db, name);
      }),

    steps: (name, source, steps) =>
      change(name, () => {
        makeRoomFor(db, name);
        return runSteps(db, name, source, steps);
      }),

    store: (name, columns, base, { inPlace } = {}) =>
      change(name, () => {
        storeColumns(db, name, columns, base, inPlace);
        return describeTable(db, name);
      }),

    drop: (name) => change(name, () => dropTables(db, name)),

    profile: (name) => attempt(() => profileOf(name)),

    rows: (name, offset, count, names, look) =>
      attempt(() => {
        const { columns } = factsOf(name);
        const wanted = names ? pick(name, columns, names) : columns;
        const from = look
          ? rowsAt(name, columns, wanted, lookedRows(name, look).subarray(offset, offset + count))
          : rowWindow(name, columns, offset, count);
        return readRows(db, from, wanted);
      }),

    countLook: (name, look) => attempt(() => lookedRows(name, look).length),

    column: (name, column) => attempt(() => takeColumn(name, column)),

    select: (sql) =>
      attempt(() => {
        const columns = describeQuery(db, `from (${sql})`);
        return readColumns(db, `(${storableQuery(sql, columns)})`, columns);
      }),

    write: (name, format, { forSpreadsheet = false } = {}) =>
      attempt(() => writeTable(db, name, format, forSpreadsheet)),
  };
}

/** Reads files on the database's own thread. */
export function createTableEngine(db: Database): TableEngine {
  const { insert, ...store } = createTableStore(db);
  return { ...store, load: (name, ...file) => insert(name, inArrow(readFile(...file))) };
}
