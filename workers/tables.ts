import { BROWSER_RUNTIME, createDuckDB, type DuckDBRuntime, VoidLogger } from "@duckdb/duckdb-wasm/blocking";
import wasmUrl from "../build/duckdb-eh.wasm?url";
import { expose, transfer } from "comlink";
import { columnBuffers } from "../src/runtime/column";
import { messageOf } from "../src/runtime/errors";
import { Database } from "../src/tables/database";
import { createTableStore } from "../src/tables/engine";
import { receiveReading } from "../src/tables/reading-port";
import type { TableEngine } from "../src/tables/types";

// The package describes only its Node build under this name.
declare module "@duckdb/duckdb-wasm/blocking" {
  export const BROWSER_RUNTIME: DuckDBRuntime;
}

const bundle = { mainModule: wasmUrl, mainWorker: "" };
const opened = createDuckDB({ mvp: bundle, eh: bundle }, new VoidLogger(), BROWSER_RUNTIME).then(
  async (duckdb) => {
    await duckdb.instantiate(({ bytesLoaded, bytesTotal }) =>
      postMessage({ loading: { bytesLoaded, bytesTotal } }),
    );
    return Database.open(duckdb);
  },
);
// When its WebAssembly fails to load, DuckDB leaves that rejection unhandled and never answers.
const failed = new Promise<never>((_, reject) =>
  addEventListener("unhandledrejection", ({ reason }) =>
    reject(new Error(`The table engine could not start (${messageOf(reason)}). Reload the page.`)),
  ),
);
const ready = Promise.race([opened, failed]).then((db) => {
  db.onBroken = (lastWords) => postMessage({ lastWords });
  return createTableStore(db);
});

const engine: Omit<TableEngine, "load"> = {
  query: async (...args) => (await ready).query(...args),
  steps: async (...args) => (await ready).steps(...args),
  store: async (...args) => (await ready).store(...args),
  drop: async (...args) => (await ready).drop(...args),
  profile: async (...args) => (await ready).profile(...args),
  rows: async (...args) => (await ready).rows(...args),
  countLook: async (...args) => (await ready).countLook(...args),
  write: async (...args) => (await ready).write(...args),
  async column(...args) {
    const column = await (await ready).column(...args);
    return transfer(column, columnBuffers(column));
  },
  async select(...args) {
    const columns = await (await ready).select(...args);
    return transfer(columns, columns.flatMap(columnBuffers));
  },
};

expose({
  ...engine,
  ready: async () => void (await ready),
  load: (name: string, batches: MessagePort) =>
    receiveReading(batches, async (reading) => (await ready).insert(name, reading)),
});
