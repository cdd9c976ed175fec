import { createRequire } from "node:module";
import type * as DuckDB from "@duckdb/duckdb-wasm/blocking";
import { Database } from "../tables/database";
import type { TableEngine } from "../tables/types";

export async function openDatabase(): Promise<Database> {
  const require = createRequire(import.meta.url);
  const duckdb: typeof DuckDB = require("@duckdb/duckdb-wasm/blocking");
  const bundle = { mainModule: require.resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm"), mainWorker: "" };
  const bundles = { mvp: bundle, eh: bundle };
  return Database.open(await duckdb.createDuckDB(bundles, new duckdb.VoidLogger(), duckdb.NODE_RUNTIME));
}

export async function openTableEngine(): Promise<TableEngine> {
  const [db, { createTableEngine }] = await Promise.all([openDatabase(), import("../tables/engine")]);
  return createTableEngine(db);
}
