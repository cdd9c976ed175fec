import type { Database } from "./database";
import type { ArrowReading } from "./read/arrow";
import type { ReadReport } from "./read/options";
import { CELL_SCHEMA, identifier, schemaRef, splitTableName, tableRef } from "./sql/quote";
import type { TableName } from "./types";

let loads = 0;

/** Appends straight to the table: going through `Database.insertArrow` would copy each batch twice. */
async function insertAll(
  db: Database,
  schema: string,
  name: string,
  reading: ArrowReading,
): Promise<ReadReport> {
  const connection = db.bindings.connect();
  const run = (sql: string) =>
    db.watched(() => connection.useUnsafe((bindings, id) => bindings.runQuery(id, sql)));
  try {
    // In one transaction, as each commit would copy its rows once more. Closing the connection rolls it back.
    run(`use ${schemaRef(schema)}; begin`);
    for (let isFirst = true; ; isFirst = false) {
      const { done, value } = await reading.next();
      if (done) {
        run("commit");
        return value;
      }
      if (value.startsOver) run("rollback; begin");
      const create = isFirst || value.startsOver === true;
      db.watched(() => connection.insertArrowFromIPCStream(value.stream, { schema, name, create }));
    }
  } finally {
    connection.close();
  }
}

/** Creates or replaces a table from a file. If the load fails or is cancelled, the old table stays. */
export async function loadTable(db: Database, name: TableName, reading: ArrowReading): Promise<ReadReport> {
  const { cell, part } = splitTableName(name);
  const [schema, table] = part === undefined ? [CELL_SCHEMA, cell] : [cell, part];
  // Queries may run between batches, and must not see half a table.
  const staging = `loading ${loads++}`;
  const stagingRef = `${schemaRef(schema)}.${identifier(staging)}`;
  try {
    const report = await insertAll(db, schema, staging, reading);
    for (const { name, sqlType } of report.casts ?? []) {
      db.run(`alter table ${stagingRef} alter ${identifier(name)} type ${sqlType}`);
    }
    db.run(
      `drop table if exists ${tableRef(name)}; alter table ${stagingRef} rename to ${identifier(table)}`,
    );
    return report;
  } finally {
    db.run(`drop table if exists ${stagingRef}`);
  }
}
