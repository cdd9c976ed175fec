import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lacksClickHouse, startClickHouse } from "../../../scripts/clickhouse.js";
import { listTables } from "./calls";
import { openSession } from "./session";
import { connect, fetchTable, PASSWORD } from "./testing/fetch";

describe.skipIf(lacksClickHouse())("on two shards", () => {
  let cluster, connection;
  const fetched = (query, options) => fetchTable(connection, query, options);

  beforeAll(async () => {
    // With these, ClickHouse would give short results and no error.
    const settings = {
      skip_unavailable_shards: 1,
      group_by_overflow_mode: "any",
      result_overflow_mode: "break",
    };
    cluster = await startClickHouse({ shards: 2, password: PASSWORD, timezone: "Europe/Berlin", settings });
    connection = connect(cluster.url);
    await cluster.distribute(
      "visits",
      "id UInt64, shop String, spent Nullable(Float64)",
      (shard) =>
        `SELECT number + ${shard * 20_000} AS id, toString(id % 4), nullIf(id % 10, 0) / 4 FROM numbers(20000)`,
    );
    // A table without end.
    await cluster.distribute("slow", "n UInt64", () => "SELECT 0");
    for (const { query } of cluster.servers) {
      await query("DROP TABLE slow_local");
      await query("CREATE VIEW slow_local AS SELECT number AS n FROM system.numbers");
    }
  });
  afterAll(() => cluster?.stop());

  test("tables are listed with their columns, under names that a query can use", async () => {
    await cluster.query("CREATE DATABASE `other db`");
    await cluster.query("CREATE TABLE `other db`.`order` (a Date) ENGINE = Memory");
    const tables = await listTables(await openSession(connection));
    expect(tables.map(({ name }) => name)).toEqual([
      "slow",
      "slow_local",
      "visits",
      "visits_local",
      "`other db`.`order`",
    ]);
    expect(tables[2]).toMatchObject({
      engine: "Distributed",
      columns: [{ name: "id", type: "integer" }, {}, {}],
    });
    const empty = await fetched(`select * from ${tables[4].name}`);
    expect(empty).toMatchObject({ rows: 0, total: 0, types: { a: "date" }, values: [] });
  });

  test("groups and joins run over both shards, and keep their order", async () => {
    const { types, values } = await fetched(
      `select shop, count(), max(twice) from visits
       global any left join (select id, 2 * id as twice from visits) using id
       group by shop with totals order by shop desc; -- by shop`,
    );
    expect(types).toEqual({ shop: "text", "count()": "integer", "max(twice)": "integer" });
    expect(values).toEqual([3, 2, 1, 0].map((shop) => [String(shop), 10_000, 2 * (39_996 + shop)]));
  });

  test("values keep their types and every digit, whole or sampled", async () => {
    await cluster.query(`CREATE TABLE odd (
      big UInt64, low Int64, price Decimal(18, 4), exact Nullable(Decimal(38, 10)), size Enum8('a' = 1, 'b\\'c' = 2),
      tags Array(Nullable(String)), tokyo DateTime('Asia/Tokyo'), seen Nullable(DateTime), day Date, f Float32,
      \`a\\\\b.c\` Nullable(String), code FixedString(3), modelpad_0 UUID) ENGINE = Memory`);
    const id = "61f0c404-5cb3-11e7-907b-a6006ad3dba0";
    const insert = String.raw`INSERT INTO odd VALUES
      (18446744073709551615, -9223372036854775808, -0.5, 1234567890123456789012345678.0123456789, 'b\'c', ['x\ty', NULL],
        '2020-01-01 09:00:00', '2020-07-01 02:00:00', '2024-02-29', 0.1, 'tab\t.\nline\r \\N \\ \'é😀\0', '007', '${id}'),
      (0, 1, 2, NULL, 'a', [], 0, NULL, '0000-00-00', nan, NULL, '\xff\x01\x02', '${id}'),
      (1, 1, 2, NULL, 'a', [], 0, NULL, '0000-00-00', -inf, '\\N', '', '${id}')`;
    await cluster.query(insert);
    const { types, values, notes } = await fetched("select * from odd");
    expect(Object.values(types).join(" ")).toBe(
      "integer integer number number text text timestamp timestamp date number text text text",
    );
    const common = [1, 2, null, "a", "[]", "1970-01-01T00:00:00", null, "1970-01-01", null];
    expect(values).toEqual([
      [
        ...["18446744073709551615", "-9223372036854775808", -0.5, "1234567890123456789012345678.0123456789"],
        ...["b'c", "['x\\ty',NULL]", "2020-01-01T00:00:00", "2020-07-01T00:00:00", "2024-02-29", 0.1],
        ...["tab\t.\nline\r \\N \\ 'é😀\0", "007", id],
      ],
      [0, ...common, null, "0xff0102", id],
      [1, ...common, "\\N", "", id],
    ]);
    expect(notes).toEqual([
      expect.stringContaining('"tokyo" and "seen" are given in UTC'),
      'NaN and infinities in "f" count as missing.',
      expect.stringContaining('"code" are not UTF-8'),
    ]);
    for (const copies of [1, 3]) {
      for (let more = 1; more < copies; more++) await cluster.query(insert);
      const sample = await fetched("select * from odd", { sample: 3 * copies - 1 });
      expect(sample.values).toHaveLength(3 * copies - 1);
      for (const row of sample.values) expect(values).toContainEqual(row);
    }
  });

  test("constants, repeated names and a lone column of text come whole", async () => {
    expect((await fetched("select 1, 1, NULL, 2 as a, 3 as A")).values).toEqual([[1, 1, null, 2, 3]]);
    const lines = await fetched("select arrayJoin(['', 'Code: 1, DB::Exception: no', '']) as line");
    expect(lines.values).toEqual([[""], ["Code: 1, DB::Exception: no"], [""]]);
  });

  test("a sample has its size, is fair to both shards, and follows only the rows and the seed", async () => {
    const stages = new Set();
    const sample = await fetched("select * from visits", {
      sample: 2000,
      progress: ({ stage }) => stages.add(stage),
    });
    expect(sample).toMatchObject({ rows: 2000, total: 40_000 });
    expect([...stages]).toEqual(expect.arrayContaining(["sampling", "receiving"]));
    const ids = sample.values.map(([id]) => id);
    expect(new Set(ids).size).toBe(2000);
    // Within four standard deviations.
    expect(Math.abs(ids.filter((id) => id < 20_000).length - 1000)).toBeLessThan(90);
    expect(Math.abs(sample.values.filter(([, , spent]) => spent === null).length - 200)).toBeLessThan(54);
    expect((await fetched("select * from visits order by id desc", { sample: 2000 })).file).toBe(sample.file);
    const other = await fetched("select * from visits", { sample: 2000, seed: 2 });
    expect(other.values.filter(([id]) => ids.includes(id)).length).toBeLessThan(140);
  });

  test("rows that repeat are sampled in their true shares", async () => {
    const draw = () => fetched("select id % 10 = 0 as rare from visits", { sample: 1000 });
    const few = await draw();
    expect(Math.abs(few.values.filter(([rare]) => rare).length - 100)).toBeLessThan(38);
    expect((await draw()).file).toBe(few.file);
    const { values } = await fetched("select if(id % 5 = 0, 0, id) as id0 from visits", { sample: 1000 });
    expect(values).toHaveLength(1000);
    expect(Math.abs(values.filter(([id]) => id === 0).length - 200)).toBeLessThan(51);
  });

  test("a long result comes whole, through several row groups", async () => {
    const { values } = await fetched(
      "select id, shop, spent, k from visits array join [1, 2, 3] as k order by id, k",
    );
    expect(values).toHaveLength(120_000);
    expect(values.every(([id, , , k], at) => 3 * id + k === at + 1)).toBe(true);
  });

  test("the session itself is read-only", async () => {
    const session = await openSession(connection);
    await expect(session.all("CREATE TABLE made ENGINE = Memory AS SELECT 1")).rejects.toThrow("readonly");
    await expect(fetched("select * from file('own.csv', 'CSV', 'a String')")).rejects.toThrow(
      "other hosts or files",
    );
  });

  test("Stop ends the query on every shard, and progress comes before it", async () => {
    const running = () =>
      Promise.all(
        cluster.servers.map(({ query }) =>
          query("SELECT count() FROM system.processes WHERE query LIKE '%sle' || 'ep%'"),
        ),
      );
    const stop = new AbortController();
    let read = 0;
    const pending = fetched("select n from slow where not sleep(0.05)", {
      signal: stop.signal,
      progress: ({ rows }) => (read = rows),
    });
    await expect.poll(() => read, { timeout: 30_000 }).toBeGreaterThan(0);
    expect(await running()).not.toContain("0\n");
    stop.abort();
    await expect(pending).rejects.toThrow("aborted");
    await expect.poll(running, { timeout: 30_000 }).toEqual(["0\n", "0\n"]);
  });

  test("a wrong password, a wrong query and an error after many rows each say so", async () => {
    await expect(fetchTable(connect(cluster.url, "wrong"), "select 1")).rejects.toThrow(
      'ClickHouse refused the user "default" or the password',
    );
    await expect(fetched("select nope from visits")).rejects.toThrow(
      /^ClickHouse says: Unknown identifier: nope\.$/,
    );
    await expect(fetched("select toInt32(substring(shop, 2)) from visits")).rejects.toThrow(
      /^ClickHouse says/,
    );
    const session = await openSession(connection);
    const late = "SELECT throwIf(number = 900000), '.' FROM system.numbers";
    await expect(session.all(late)).rejects.toThrow(
      /^ClickHouse failed partway, so no rows were kept: Value passed/,
    );
  });

  test("a lost shard is an error though the server would skip it, and so is a server that is down", async () => {
    let stopping;
    const progress = () => void (stopping ??= cluster.servers[1].stop());
    await expect(fetched("select n from slow where not sleep(0.05)", { progress })).rejects.toThrow(
      "A shard of the cluster does not answer",
    );
    await stopping;
    expect(await cluster.query("SELECT count() FROM visits")).toBe("20000\n");
    await expect(fetched("select * from visits")).rejects.toThrow("A shard of the cluster does not answer");
    await cluster.servers[0].stop();
    await expect(fetched("select 1")).rejects.toThrow(
      `ClickHouse cannot be reached at ${cluster.url}: nothing listens there`,
    );
  });
});

describe.skipIf(lacksClickHouse())("with a user who is read-only already", () => {
  test.each([
    [{ readonly: 1 }, [[1]]],
    [{ readonly: 2, skip_unavailable_shards: 1 }, [[1]]],
    [{ readonly: 1, skip_unavailable_shards: 1 }, expect.stringContaining("skip_unavailable_shards = 1")],
  ])("%j", async (settings, expected) => {
    const server = await startClickHouse({ password: PASSWORD, settings });
    const outcome = await fetchTable(connect(server.url), "select 1").catch((error) => error);
    await server.stop();
    expect(outcome.values ?? outcome.message).toEqual(expected);
  });
});
