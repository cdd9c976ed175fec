import { rowCount, rowWindow } from "../catalog";
import type { SqlColumn } from "../convert/sql-types";
import type { Database } from "../database";
import type { TableName } from "../types";

const VALUES_PER_READ = 1_000_000;

/** The table's rows in stretches that fit in memory, each as SQL to select from. */
export function* windows(db: Database, name: TableName, columns: SqlColumn[]): Generator<string> {
  const [rows, perRead] = [rowCount(db, name), Math.ceil(VALUES_PER_READ / columns.length)];
  for (let first = 0; first < rows; first += perRead) yield rowWindow(name, columns, first, perRead);
}

/** The text that `lineSql` gives for each row, end to end. */
export function joinedLines(db: Database, name: TableName, columns: SqlColumn[], lineSql: string): Blob {
  const parts = Array.from(windows(db, name, columns), (window) => {
    // Arrow keeps a column's text end to end, which is the file itself.
    const chunks = db.query(`select ${lineSql} from ${window}`).getChildAt(0)!.data;
    return new Blob(
      chunks.map(({ values, valueOffsets, length }) => values.subarray(0, valueOffsets[length])),
    );
  });
  return new Blob(parts);
}
