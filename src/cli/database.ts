import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Database } from "../tables/database";
import type { TableEngine } from "../tables/types";

/**
 * Finds DuckDB's WebAssembly. The built command uses the app's copy, since that file is most of the package's size. Run
 * from the sources, it uses the original.
 */
function findWasm() {
  const assets = new URL("../app/assets/", import.meta.url);
  const built = existsSync(assets) && readdirSync(assets).find((name) => /^duckdb-eh.*\.wasm$/.test(name));
  return fileURLToPath(
    built ? new URL(built, assets) : new URL("../../build/duckdb-eh.wasm", import.meta.url),
  );
}

export async function openDatabase(): Promise<Database> {
  const [duckdb, { Database }] = await Promise.all([
    import("@duckdb/duckdb-wasm/blocking"),
    import("../tables/database"),
  ]);
  const bundle = { mainModule: findWasm(), mainWorker: "" };
  const bundles = { mvp: bundle, eh: bundle };
  return Database.open(await duckdb.createDuckDB(bundles, new duckdb.VoidLogger(), duckdb.NODE_RUNTIME));
}

export async function openTableEngine(): Promise<TableEngine> {
  const [db, { createTableEngine }] = await Promise.all([openDatabase(), import("../tables/engine")]);
  return createTableEngine(db);
}
