import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { request } from "node:http";
import path from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { lacksClickHouse, startClickHouse } from "../../../scripts/clickhouse.js";
import { notebookText, workspace } from "../testing/command";
import { connect, fetchTable, PASSWORD } from "./testing/fetch";
import { startCommand, startRelay, startServing } from "./testing/serve";

const env = { CLICKHOUSE_PASSWORD: PASSWORD };
const { folder, modelpad } = workspace({
  "line.json": notebookText(
    { name: "rows", kind: "clickhouse", query: "select x, 2 * x + 1 as y from points", sample: 50 },
    { name: "line", kind: "model", table: "rows", target: "y", model: "linear" },
    { name: "own", kind: "sql", query: "select 1 as one" },
  ),
  "endless.json": notebookText({
    name: "rows",
    kind: "clickhouse",
    query: "select number from system.numbers where not sleep(0.1)",
  }),
});

async function post(url, headers, body = "{}") {
  const sent = request(url, {
    method: "POST",
    headers: { "Content-Type": "application/json", ...headers },
  }).end(body);
  const [response] = await once(sent, "response");
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}

test("without the flag there is no route, and a query with no kept rows fails alone", async () => {
  const { url, child } = await startServing([]);
  const [page, answer] = [
    await (await fetch(url)).text(),
    await post(`${url}/clickhouse/tables`, { Origin: url }),
  ];
  child.kill();
  expect(page).toBe(readFileSync("dist/app/index.html", "utf8"));
  expect(answer.status).toBe(405);
  const { status, stderr, stdout } = modelpad("run", "line.json", "--out", "offline");
  expect([status, stderr]).toEqual([
    1,
    'Cell "rows": It keeps no rows yet. Say where ClickHouse is, with --clickhouse URL.\n',
  ]);
  expect(stdout).toContain("own.csv");
});

test("an address in the wrong place is not repeated with its password", () => {
  for (const before of [[], ["read"], ["serve", "--port"]]) {
    const { status, stderr } = modelpad(...before, "http://ann:hush@db.test");
    expect(status).toBe(1);
    expect(stderr).not.toContain("hush");
  }
});

describe.skipIf(lacksClickHouse())("with a cluster", () => {
  let cluster, relay;
  beforeAll(async () => {
    cluster = await startClickHouse({ shards: 2, password: PASSWORD });
    await cluster.distribute(
      "points",
      "x UInt32",
      (shard) => `SELECT 2 * number + ${shard} FROM numbers(500)`,
    );
    relay = await startRelay(cluster.url);
  });
  afterEach(() => Object.assign(relay, { queries: [], spoil: undefined }));
  afterAll(() => Promise.all([relay?.stop(), cluster?.stop()]));

  test("run samples, trains and says so, and prints no password from the address", async () => {
    const address = cluster.url.replace("//", `//default:${encodeURIComponent(PASSWORD)}@`);
    const { ended, output } = startCommand(
      ["run", "line.json", "--out", "out", "--clickhouse", address],
      {},
      folder,
    );
    expect((await ended)[0]).toBe(0);
    expect(output()).toContain('Note: cell "rows": A sample of 50 from 1,000 rows.');
    expect(output()).not.toMatch(/page/);
    const read = (name) => readFileSync(path.join(folder, "out", name), "utf8");
    expect(read("rows.csv").trim().split("\n")).toHaveLength(51);
    expect(JSON.parse(read("line.report.json")).coefficients.at(-1).estimate).toBeCloseTo(2, 8);
  });

  test("run with a wrong password fails, and trains nothing", async () => {
    const args = ["run", "line.json", "--out", "refused", "--clickhouse", cluster.url];
    const { ended, output } = startCommand(args, { CLICKHOUSE_PASSWORD: "hush" }, folder);
    expect((await ended)[0]).toBe(1);
    expect(output()).toContain('Cell "rows": ClickHouse refused the user "default" or the password.');
    expect(output()).not.toContain("hush");
    expect(existsSync(path.join(folder, "refused/line.model.json"))).toBe(false);
  });

  test("Ctrl+C ends the query on the server too", async () => {
    const { child, ended } = startCommand(
      ["run", "endless.json", "--out", "out", "--clickhouse", cluster.url],
      env,
      folder,
    );
    const running = () =>
      cluster.query("SELECT count() FROM system.processes WHERE query LIKE '%city%sle' || 'ep%'");
    await expect.poll(running, { timeout: 60_000 }).toBe("1\n");
    child.kill("SIGINT");
    expect((await ended)[1]).toBe("SIGINT");
    await expect.poll(running, { timeout: 30_000 }).toBe("0\n");
  });

  test("serve answers only its own page, under the same policy, and sends nothing before it is asked", async () => {
    const { url, child, output } = await startServing(["--clickhouse", relay.url], env);
    try {
      const page = await fetch(url);
      expect(page.headers.get("Content-Security-Policy")).toContain("connect-src 'self';");
      const route = `${url}/clickhouse/tables`;
      const rebound = `other.test:${new URL(url).port}`;
      for (const headers of [
        {},
        { Origin: "null" },
        { Origin: "http://other.test" },
        { Origin: relay.url },
        { Origin: url, "Sec-Fetch-Site": "same-site" },
        { Origin: `http://${rebound}`, Host: rebound },
      ]) {
        const refused = await post(route, headers);
        expect([refused.status, refused.headers["access-control-allow-origin"]]).toEqual([403, undefined]);
      }
      expect((await post(route, { Origin: url, "Content-Type": "text/plain" })).status).toBe(400);
      expect((await post(route, { Origin: url }, JSON.stringify({ url: relay.url }))).status).toBe(400);
      expect(relay.queries).toEqual([]);

      const answer = await post(route, { Origin: url });
      expect(JSON.parse(answer.text).result[0].name).toBe("points");
      expect(answer.text + output() + (await page.text())).not.toContain(PASSWORD);
    } finally {
      child.kill();
    }
  });

  const half = (body) => body.split("\n").slice(0, 500).join("\n");
  test.each([
    [
      "ends cleanly after half the rows",
      (body, out) => out.end(`${half(body)}\n`),
      "sent 500 rows where 1,000 were due",
    ],
    ["ends inside a row", (body, out) => out.end(body.slice(0, -2)), "broke before the answer was whole"],
    [
      "is cut off",
      (body, out) => out.write(`${half(body)}\n`, () => out.destroy()),
      "broke before the answer was whole",
    ],
    [
      "has an error after its last row",
      (body, out) => out.end(`${body}Code: 241, DB::Exception: No memory\n`),
      "partway, so no rows were kept: No memory.",
    ],
    [
      "has a newer server's error, and is cut off",
      (body, out) =>
        out.write(
          `${half(body)}\r\n__exception__\r\ntag\r\nCode: 241. DB::Exception: No memory. (version 26.7)\n`,
          () => out.destroy(),
        ),
      "partway, so no rows were kept: No memory.",
    ],
    [
      "comes from something else",
      (_, out) => out.writeHead(502).end(`<p>${PASSWORD}</p>`),
      /^What answers at \S+ is not ClickHouse[^<]*$/,
    ],
  ])("an answer that %s is an error", async (_, spoil, words) => {
    relay.spoil = (sql, body, response) => /^SELECT `x`/.test(sql) && (spoil(body, response), true);
    await expect(fetchTable(connect(relay.url), "select * from points")).rejects.toThrow(words);
  });
});
