import { createHash } from "node:crypto";
import { InputError, plural } from "../../runtime/errors";
import type {
  QueryProgress,
  QueryResult,
  QuerySpec,
  RemoteRows,
  RemoteTable,
} from "../../tables/clickhouse/protocol";
import { sourceOf } from "../../tables/clickhouse/query";
import { plainName } from "../../tables/clickhouse/quote";
import { MAX_VALUES, MAX_VALUES_TEXT } from "../../tables/read/limits";
import { describe, remoteColumn, typeNotes } from "./columns";
import { ResultFile } from "./result-file";
import { countQuery, readCount, sampleQuery, wholeQuery } from "./sample";
import type { Session } from "./session";
import { ROW_END } from "./tsv";

const MAX_PREVIEW_ROWS = 100;

export async function listTables(session: Session): Promise<RemoteTable[]> {
  const own = "lower(database) NOT IN ('system', 'information_schema')";
  const tables = await session.all(
    `SELECT database, name, engine, database = currentDatabase() AS here, ${ROW_END} FROM system.tables
    WHERE ${own} AND database != '' AND name NOT LIKE '.inner%' ORDER BY here DESC, database, name`,
  );
  const listed = new Map<string, RemoteTable>();
  for (const [database, table, engine, here] of tables as string[][]) {
    const name = (here === "1" ? [table] : [database, table]).map(plainName).join(".");
    listed.set(JSON.stringify([database, table]), { name, engine, columns: [] });
  }
  const columns = await session.all(
    `SELECT database, table, name, type, ${ROW_END} FROM system.columns WHERE ${own}`,
  );
  for (const [database, table, name, type] of columns as string[][])
    listed
      .get(JSON.stringify([database, table]))
      ?.columns.push({ name, type: remoteColumn(name, type).type });
  return [...listed.values()];
}

/** The first rows of a query, as text. */
export async function preview(session: Session, query: string): Promise<RemoteRows> {
  const select = session.check(query);
  const columns = await describe(session, select);
  const rows = await session.all(
    `${wholeQuery({ from: sourceOf(select), columns, seed: 0 })} LIMIT ${MAX_PREVIEW_ROWS}`,
  );
  return { columns: columns.map(({ name, type }) => ({ name, type })), rows };
}

export interface Receiver {
  /** Takes the next part of the Parquet file. The query waits for it. */
  write(part: Uint8Array<ArrayBuffer>): unknown;
  progress?(progress: QueryProgress): void;
}

/** Counts a query's rows, and brings back all of them or a sample. If it throws, what was written is worthless. */
export async function runQuery(
  session: Session,
  { query, sample = Infinity, seed }: QuerySpec,
  receiver: Receiver,
): Promise<QueryResult> {
  const select = session.check(query);
  const columns = await describe(session, select);
  const source = { from: sourceOf(select), columns, seed };
  const reporter = (stage: QueryProgress["stage"], total?: number) => (rows: number, of: number) =>
    receiver.progress?.({ stage, rows, of: of >= rows && of > 0 ? of : undefined, total });
  const countRows = async () => readCount(await session.all(countQuery(source), reporter("counting")));

  const count = await countRows();
  const expected = Math.min(sample, count.total);
  const room = Math.floor(MAX_VALUES / columns.length);
  const tooMany = new InputError(
    `The result has ${plural(count.total, "row")}, and a table can hold ${MAX_VALUES_TEXT} values. Take a sample of at most ${plural(room, "row")}, or fewer columns.`,
  );
  if (expected > room) throw tooMany;
  const isSample = expected < count.total;
  const waiting = reporter(isSample ? "sampling" : "receiving", count.total);
  waiting(0, 0);

  const file = new ResultFile(columns);
  const hash = createHash("sha256");
  const write = async (part: Uint8Array<ArrayBuffer>) => {
    hash.update(part);
    if (part.length > 0) await receiver.write(part);
  };
  let rows = 0;
  const batches = isSample
    ? session.rows(sampleQuery(source, expected, count), waiting)
    : session.rows(wholeQuery(source));
  for await (const batch of batches) {
    if ((rows += batch.length) > room) throw tooMany;
    await write(file.add(batch));
    reporter("receiving", count.total)(rows, expected);
  }
  // A live table may lose rows between the count and the fetch. So a short result of a whole query is an error only if
  // a second count is unchanged.
  if (rows < expected && (isSample || (await countRows()).total === count.total)) {
    throw new InputError(
      `ClickHouse sent ${plural(rows, "row")} where ${expected.toLocaleString("en-US")} were due, so none were kept. Run it again.`,
    );
  }
  await write(file.finish());
  const changed = `The rows changed while they were read: ClickHouse counted ${count.total.toLocaleString("en-US")}, and then sent ${plural(rows, "row")}.`;
  return {
    file: `clickhouse-${hash.digest("hex").slice(0, 16)}.parquet`,
    rows,
    total: isSample ? count.total : rows,
    notes: [...(rows === expected ? [] : [changed]), ...typeNotes(columns, session.timeZone), ...file.notes],
  };
}
