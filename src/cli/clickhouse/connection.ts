import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { ClickHouseLogLevel, createClient, type ClickHouseClient } from "@clickhouse/client";
import { parseAddress, type Address } from "./address";
import { explainFailure } from "./errors";
import { readRows, type Row } from "./tsv";

const PATIENCE_MS = 5000;
const POLL_MS = 400;
const DAY_MS = 86_400_000;

export interface RequestOptions {
  signal?: AbortSignal;
  /** Left out of a session's first query, which finds out what they must be. */
  settings?: Record<string, string | number>;
  /** Called now and then until the first rows come, with the rows that the cluster has read and expects to. */
  onRead?(rows: number, of: number): void;
}

/** The one server that Modelpad talks to. Nothing is sent until a session is opened. */
export class Connection {
  readonly origin: string;
  readonly #address: Address;
  readonly #client: ClickHouseClient;
  readonly #running = new Set<string>();

  constructor(url: string, env = process.env) {
    this.#address = parseAddress(url, env);
    const { origin, ...login } = this.#address;
    this.origin = origin;
    this.#client = createClient({
      url: origin,
      ...login,
      application: "modelpad",
      // A query may be silent for long, and Stop must never wait for a free socket.
      request_timeout: DAY_MS,
      max_open_connections: Infinity,
      keep_alive: { enabled: false },
      log: { level: ClickHouseLogLevel.OFF },
    });
  }

  async #exchange(query: string, timeout: number): Promise<string> {
    const { stream } = await this.#client.exec({ query, abort_signal: AbortSignal.timeout(timeout) });
    return Buffer.concat(await stream.toArray()).toString();
  }

  /** Closing the socket is not enough: a query that has nothing to write yet would run on. */
  async #kill(id: string) {
    // The kill is sent twice, in case the first reached the server before the query did.
    for (const wait of [0, POLL_MS]) {
      await sleep(wait);
      await this.#exchange(`KILL QUERY WHERE query_id = '${id}' ASYNC`, PATIENCE_MS).catch(() => {});
    }
  }

  readonly #interrupt = (signal: NodeJS.Signals) => {
    this.#listenForInterrupts(false);
    // No answer may be acted on from here, or a killed query would pass for a failed one.
    this.#isEnding = true;
    void Promise.all([...this.#running].map((id) => this.#kill(id))).then(() =>
      process.kill(process.pid, signal),
    );
  };
  #isEnding = false;

  /** Listens for Ctrl+C only while queries run, because a listener would keep it from ending a long fit. */
  #listenForInterrupts(listen: boolean) {
    for (const signal of ["SIGINT", "SIGTERM"] as const) {
      process.off(signal, this.#interrupt);
      if (listen) process.on(signal, this.#interrupt);
    }
  }

  async #watch(id: string, onRead: NonNullable<RequestOptions["onRead"]>, isWaiting: () => boolean) {
    const sql = `SELECT read_rows, total_rows_approx FROM system.processes WHERE query_id = '${id}' FORMAT TabSeparated`;
    for (await sleep(POLL_MS); isWaiting(); await sleep(POLL_MS)) {
      const [rows, of] = (await this.#exchange(sql, PATIENCE_MS)).split("\t").map(Number);
      if (isWaiting() && rows > 0) onRead(rows, of);
    }
  }

  /** The rows of a SELECT whose last column is `ROW_END`, or of a DESCRIBE. Leaving early ends it on the server. */
  async *rows(sql: string, { signal, settings, onRead }: RequestOptions): AsyncGenerator<Row[]> {
    signal?.throwIfAborted();
    const id = `modelpad-${randomUUID()}`;
    let state: "waiting" | "receiving" | "whole" | "failed" = "waiting";
    let close = () => {};
    const onAbort = () => close();
    signal?.addEventListener("abort", onAbort);
    this.#running.add(id);
    this.#listenForInterrupts(!this.#isEnding);
    // A user who may not see the running queries goes without this progress.
    if (onRead) this.#watch(id, onRead, () => state === "waiting").catch(() => {});
    try {
      const query = `${sql}\nFORMAT TabSeparated`;
      const { stream } = await this.#client.exec({
        query,
        query_id: id,
        clickhouse_settings: settings,
        abort_signal: signal,
      });
      close = () => stream.destroy();
      signal?.throwIfAborted();
      for await (const batch of readRows(stream, !sql.startsWith("DESCRIBE"))) {
        if (batch.length > 0) state = "receiving";
        yield batch;
      }
      state = "whole";
    } catch (error) {
      const stage = state === "receiving" ? state : settings ? "waiting" : "greeting";
      if (!signal?.aborted) state = "failed";
      if (this.#isEnding) await sleep(DAY_MS);
      throw signal?.aborted ? signal.reason : explainFailure(error, this.#address, stage);
    } finally {
      const mayRunOn = state === "waiting" || state === "receiving";
      state = "failed";
      signal?.removeEventListener("abort", onAbort);
      close();
      if (mayRunOn) await this.#kill(id);
      this.#running.delete(id);
      if (this.#running.size === 0) this.#listenForInterrupts(false);
    }
  }

  explainGreeting(error: unknown) {
    return explainFailure(error, this.#address, "greeting");
  }
}
