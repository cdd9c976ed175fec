import { BROWSER_RUNTIME, createDuckDB, type DuckDBRuntime, VoidLogger } from "@duckdb/duckdb-wasm/blocking";
import { Database } from "../src/tables/database";
import { createTableStore } from "../src/tables/engine";

// The package describes only its Node build under this name.
declare module "@duckdb/duckdb-wasm/blocking" {
  export const BROWSER_RUNTIME: DuckDBRuntime;
}

type Instantiated = (instance: WebAssembly.Instance, module: WebAssembly.Module) => void;

export async function openTables(compiling: Promise<WebAssembly.Module>) {
  const bundle = { mainModule: "", mainWorker: "" };
  const duckdb = await createDuckDB({ mvp: bundle, eh: bundle }, new VoidLogger(), BROWSER_RUNTIME);
  const module = await compiling;
  // DuckDB's own version of this method would only now begin to fetch.
  function instantiateWasm(imports: WebAssembly.Imports, done: Instantiated) {
    Object.assign(globalThis, { DUCKDB_RUNTIME: BROWSER_RUNTIME });
    void WebAssembly.instantiate(module, imports).then((instance) => done(instance, module));
    return [];
  }
  const db = await Database.open(Object.assign(duckdb, { instantiateWasm }));
  db.onBroken = (lastWords) => postMessage({ lastWords });
  return createTableStore(db);
}
