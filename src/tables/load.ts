import type { Database } from "./database";
import { arrowTable } from "./read/arrow";
import type { Batch } from "./read/batch";
import { readDelimited } from "./read/delimited";
import type { LoadControl, ReadOptions, ReadReport } from "./read/options";
import { identifier, splitTableName, tableRef } from "./sql/quote";
import type { TableName } from "./types";

let loads = 0;

function append(db: Database, table: string, batch: Batch, create: boolean): void {
  const source = db.insertArrow(arrowTable(batch));
  try {
    const list = batch.columns.map(({ name }, at) => `c${at} as ${identifier(name)}`).join(", ");
    db.run(
      create
        ? `create table ${table} as select ${list} from ${source}`
        : `insert into ${table} from ${source}`,
    );
  } finally {
    db.run(`drop table ${source}`);
  }
}

/** Creates or replaces a table from a file. If the load fails or is cancelled, the old table stays. */
export async function loadFile(
  db: Database,
  name: TableName,
  file: Blob,
  fileName: string,
  options: ReadOptions = {},
  control: LoadControl = {},
): Promise<ReadReport> {
  const reading = readDelimited(file, fileName, options, control);
  // Queries may run between batches, and must not see half a table.
  const staging = tableRef(`${name} (load ${loads++})`);
  try {
    let step = await reading.next();
    for (let create = true; !step.done; create = false, step = await reading.next()) {
      append(db, staging, step.value, create);
    }
    const { cell, part } = splitTableName(name);
    db.run(
      `drop table if exists ${tableRef(name)}; alter table ${staging} rename to ${identifier(part ?? cell)}`,
    );
    return step.value;
  } finally {
    db.run(`drop table if exists ${staging}`);
  }
}
