import { expose, transfer } from "comlink";
import wasmUrl from "../build/duckdb-eh.wasm?url";
import { columnBuffers } from "../src/runtime/column";
import { messageOf } from "../src/runtime/errors";
import { receiveReading } from "../src/tables/reading-port";
import type { TableEngine } from "../src/tables/types";

const REPORT_EVERY_MS = 100;

async function reportDownload({ body, headers }: Response) {
  const loading = { bytesLoaded: 0, bytesTotal: Number(headers.get("Content-Length")) };
  const reader = body!.getReader();
  for (let toldAt = -Infinity, isDone = false; !isDone;) {
    const { done, value } = await reader.read();
    isDone = done;
    loading.bytesLoaded += value?.length ?? 0;
    if (!isDone && performance.now() - toldAt < REPORT_EVERY_MS) continue;
    toldAt = performance.now();
    postMessage({ loading });
  }
}

// DuckDB's WebAssembly is fetched and compiled while its script, and ours, are still on their way.
const compiling = fetch(wasmUrl).then(async (response) => {
  const reported = reportDownload(response.clone());
  const [module] = await Promise.all([WebAssembly.compileStreaming(response), reported]);
  return module;
});
const opened = import("./open-tables").then(({ openTables }) => openTables(compiling));
// When its WebAssembly fails to start, DuckDB leaves that rejection unhandled and never answers.
const failed = new Promise<never>((_, reject) =>
  addEventListener("unhandledrejection", ({ reason }) => reject(reason)),
);
const ready = Promise.race([opened, failed]).catch((reason: unknown) => {
  throw new Error(`The table engine could not start (${messageOf(reason)}). Reload the page.`);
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
