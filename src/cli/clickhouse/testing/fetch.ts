import { allRows, testEngine } from "../../../tables/testing/engine";
import { runQuery } from "../calls";
import { Connection } from "../connection";
import { openSession } from "../session";

export const PASSWORD = "not/for <the> page";

export const connect = (url, password = PASSWORD) => new Connection(url, { CLICKHOUSE_PASSWORD: password });

/** Runs a query, and reads its file as the cell would. */
export async function fetchTable(connection, query, { sample, seed = 1, signal, progress } = {}) {
  const parts = [];
  const session = await openSession(connection, signal);
  const result = await runQuery(
    session,
    { query, sample, seed },
    { write: (part) => parts.push(part), progress },
  );
  const { table } = await (await testEngine()).load("fetched", new Blob(parts), result.file);
  const types = Object.fromEntries(table.columns.map(({ name, type }) => [name, type]));
  return { ...result, types, values: await allRows("fetched") };
}
