import { afterAll } from "vitest";
import { identifier, schemaRef } from "../sql/quote";

afterAll(async () => {
  const db = await globalThis.testDatabase;
  for (const row of db?.query("select schema_name, table_name from duckdb_tables()") ?? [])
    db.run(`drop table ${schemaRef(row.schema_name)}.${identifier(row.table_name)}`);
  delete globalThis.testEngine;
});
