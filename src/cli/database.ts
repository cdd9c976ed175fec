import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Database } from "../tables/database";
import type { TableEngine } from "../tables/types";

/** The build shares the app's copy, which is most of the package's size. The sources take the library's. */
function findWasm() {
  const assets = new URL("../app/assets/", import.meta.url);
  const built = existsSync(assets) && readdirSync(assets).find((name) => /^duckdb-eh.*\.wasm$/.test(name));
  return built
    ? fileURLToPath(new URL(built, assets))
    : createRequire(import.meta.url).resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm");
}

export async function openDatabase(): Promise<Database> {
  const duckdb = await import("@duckdb/duckdb-wasm/blocking");
  const bundle = { mainModule: findWasm(), mainWorker: "" };
  const bundles = { mvp: bundle, eh: bundle };
  return Database.open(await duckdb.createDuckDB(bundles, new duckdb.VoidLogger(), duckdb.NODE_RUNTIME));
}

export async function openTableEngine(): Promise<TableEngine> {
  const [db, { createTableEngine }] = await Promise.all([openDatabase(), import("../tables/engine")]);
  return createTableEngine(db);
}
