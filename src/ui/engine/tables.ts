import { wrap } from "comlink";
import type { TableEngine } from "../../tables/types";
import { watchWorker } from "./watch-worker";

type Method = (...args: unknown[]) => Promise<unknown>;

let connection: { engine: Record<string, Method>; guard: ReturnType<typeof watchWorker> } | undefined;

/** Starts DuckDB's worker, unless it runs already. */
export function startTables() {
  if (!connection) {
    const worker = new Worker(new URL("../../../workers/tables.ts", import.meta.url), { type: "module" });
    connection = {
      engine: wrap(worker) as unknown as Record<string, Method>,
      guard: watchWorker(worker, "table engine"),
    };
  }
  return connection;
}

export const tables = new Proxy({} as TableEngine, {
  get:
    (_target, method: string) =>
    (...args: unknown[]) => {
      const { engine, guard } = startTables();
      return guard(engine[method](...args));
    },
});
