import { transfer, wrap } from "comlink";
import { controlPort } from "../../tables/load-control";
import type { ReadRequest } from "../../tables/reading-port";
import type { TableEngine } from "../../tables/types";
import { showEngineStart, useEngineStart } from "./start-progress";
import { watchWorker, WorkerDied } from "./watch-worker";

type Method = (...args: unknown[]) => Promise<unknown>;

class Restarted extends WorkerDied {}

interface Recovery {
  /** Called when the worker has died, and tells whether a cell was at work. The next call starts another. */
  onDeath(message: string): boolean;
  /** Resolves once the tables are back. */
  rebuilt(): Promise<void>;
}

let connection: ReturnType<typeof connect> | undefined;
let recovery: Recovery | undefined;
let rebuilding: Promise<void> | undefined;
let hadCulprit = false;
/** How often the engine has died under each read. */
const deaths = new Map<string, number>();

export const recoverTablesWith = (given: Recovery) => void (recovery = given);

/** Files are read on one worker while DuckDB takes their rows on another. The two start and end together. */
function connect() {
  const reader = new Worker(new URL("../../../workers/reader.ts", import.meta.url), { type: "module" });
  const worker = new Worker(new URL("../../../workers/tables.ts", import.meta.url), { type: "module" });
  const engine = wrap(worker) as unknown as Record<string, Method>;
  function onDeath(death: WorkerDied) {
    end(death);
    disconnect();
    hadCulprit = recovery?.onDeath(death.message) ?? false;
  }
  const guard = watchWorker(worker, "table engine", onDeath);
  const guards = [guard, watchWorker(reader, "file reader", onDeath)];
  const end = (reason: WorkerDied) => guards.forEach((each) => each.end(reason));
  // If it cannot start, each call says why.
  const ready = guard(engine.ready()).catch(() => {});
  showEngineStart(worker, ready);
  return { engine, reader, guard, end, ready };
}

function disconnect() {
  connection = undefined;
  rebuilding = Promise.resolve().then(() => recovery?.rebuilt());
}

/** Starts DuckDB's worker, unless it runs already. */
export const startTables = () => (connection ??= connect());

/** DuckDB's calls block its worker, so only ending the worker ends them. All tables go with it. */
export function restartTables() {
  connection?.end(new Restarted("The table engine was restarted."));
  disconnect();
  startTables();
}

function load(...[name, file, fileName, options, control = {}]: Parameters<TableEngine["load"]>) {
  const { engine, reader, guard } = startTables();
  const { port, close } = controlPort(control);
  const { port1: batches, port2: arrivals } = new MessageChannel();
  const previewsAnySize = useEngineStart.getState().loading !== undefined;
  const request: ReadRequest = { file, fileName, options, previewsAnySize, control: port, batches };
  reader.postMessage(request, [port, batches]);
  return guard(engine.load(name, transfer(arrivals, [arrivals]))).finally(close);
}

function call(method: string, args: unknown[]) {
  if (method === "load") return load(...(args as Parameters<typeof load>));
  const { engine, guard } = startTables();
  return guard(engine[method](...args));
}

async function callPatiently(method: string, args: unknown[]): Promise<unknown> {
  const key = `${method} ${String(args[0])}`;
  await rebuilding;
  // A read that has killed the engine twice is refused. A grid reads again by itself after each rebuild, so it would
  // otherwise kill the engine for ever.
  if ((deaths.get(key) ?? 0) >= 2) {
    throw new WorkerDied("Reading this table stopped the table engine twice. Make it smaller, and reload.");
  }
  try {
    return await call(method, args);
  } catch (error) {
    if (error instanceof Restarted) return callPatiently(method, args);
    if (error instanceof WorkerDied && !hadCulprit) deaths.set(key, (deaths.get(key) ?? 0) + 1);
    throw error;
  }
}

const engineOf = (send: typeof call) =>
  new Proxy({} as TableEngine, {
    get:
      (_target, method: string) =>
      (...args: unknown[]) =>
        send(method, args),
  });

/** For the session, which builds the tables. */
export const bareTables = engineOf(call);

/** For those who read tables. Across a restart, their calls wait until the tables are back. */
export const tables = engineOf(callPatiently);
