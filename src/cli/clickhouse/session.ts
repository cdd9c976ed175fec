import { InputError } from "../../runtime/errors";
import { parseSelect, type Select } from "../../tables/clickhouse/query";
import type { Connection, RequestOptions } from "./connection";
import { guardQuery } from "./guard";
import { ROW_END, type Row } from "./tsv";

type Settings = Record<string, string>;

const GREETING_MS = 20_000;

/** Read-only, with the settings that make a partial result an error. */
export interface Session {
  timeZone: string;
  /** All SQL that a user wrote passes through this. */
  check(query: string): Select;
  rows(sql: string, onRead?: RequestOptions["onRead"]): AsyncGenerator<Row[]>;
  all(sql: string, onRead?: RequestOptions["onRead"]): Promise<Row[]>;
}

/** With other values, ClickHouse would answer with part of the rows and no error. */
const WHOLE_RESULTS = "name LIKE '%overflow_mode%' OR name IN ('skip_unavailable_shards', 'limit', 'offset')";
/** Ends a query even if Modelpad itself is killed. Old servers lack it. */
const CANCEL_ON_CLOSE = "cancel_http_readonly_queries_on_client_close";

const safeValueOf = (name: string) =>
  name === CANCEL_ON_CLOSE ? "1" : name.includes("overflow") ? "throw" : "0";

function settingsFor(current: Settings, raisedLimits: Record<string, number>) {
  const { readonly, ...others } = current;
  const wanted = Object.keys(others).map((name) => [name, safeValueOf(name)]);
  // A user who is read-only already may not say so again, and at level 1 may change nothing.
  if (readonly !== "1")
    return Object.fromEntries([
      ...Object.entries(raisedLimits),
      ...wanted,
      ...(readonly === "2" ? [] : [["readonly", "1"]]),
    ]);
  const [unsafe] = wanted.find(([name, value]) => name !== CANCEL_ON_CLOSE && current[name] !== value) ?? [];
  if (!unsafe) return {};
  throw new InputError(
    `This ClickHouse user has ${unsafe} = ${current[unsafe]} and may not change it, so rows could go missing unnoticed. Take it out of the user's profile.`,
  );
}

async function gather(batches: AsyncIterable<Row[]>): Promise<Row[]> {
  const all: Row[][] = [];
  for await (const batch of batches) all.push(batch);
  return all.flat();
}

const joined = (value: string, from: string) =>
  `(SELECT arrayStringConcat(groupArray(${value}), ' ') FROM ${from})`;
const GREETING = `SELECT
  ${joined("concat(name, '=', value)", `system.settings WHERE ${WHOLE_RESULTS} OR name IN ('readonly', '${CANCEL_ON_CLOSE}')`)},
  ${joined("name", "system.table_functions")}, timezone(), ${ROW_END}`;

/** Asks what the server and the user allow, afresh for each piece of work, as either can change. */
export async function openSession(
  connection: Connection,
  signal?: AbortSignal,
  raisedLimits: Record<string, number> = {},
): Promise<Session> {
  const late = AbortSignal.timeout(GREETING_MS);
  const greeting = connection.rows(GREETING, { signal: AbortSignal.any(signal ? [signal, late] : [late]) });
  const [facts] = await gather(greeting).catch((error: unknown) => {
    throw late.aborted ? connection.explainGreeting({ code: "ETIMEDOUT" }) : error;
  });
  if (facts?.length !== 3) throw connection.explainGreeting({});
  const [current, tableFunctions, timeZone] = facts as string[];
  const pairs = current.split(" ").map((pair) => pair.split("="));
  const settings = settingsFor(Object.fromEntries(pairs), raisedLimits);
  const rows: Session["rows"] = (sql, onRead) => connection.rows(sql, { signal, settings, onRead });
  return {
    timeZone,
    rows,
    all: (sql, onRead) => gather(rows(sql, onRead)),
    check(query) {
      const select = parseSelect(query);
      guardQuery(select, tableFunctions.split(" "));
      return select;
    },
  };
}
