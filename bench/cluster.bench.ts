import { readFileSync } from "node:fs";
import { test } from "@playwright/test";
import { button, cell, downloadFrom, expect, openNotebook } from "../e2e/support";
import { lacksClickHouse, startClickHouse } from "../scripts/clickhouse.js";
import { startServing } from "../src/cli/clickhouse/testing/serve";
import { figure, printTable } from "./support/figures";
import { residentMegabytes } from "./support/memory";

const ROWS = Number(process.env.MODELPAD_CLUSTER_ROWS ?? 20_000_000);
const SAMPLE = Math.min(100_000, ROWS / 20);
const MODEL = { model: "boosting", params: { rounds: 30, maxLeaves: 15 } };
const TICKS_A_SECOND = 100;

const COLUMNS =
  "id UInt64, age UInt8, plan String, spend Float64, calls Nullable(UInt8), months UInt8, churned String";
const draw = (salt, range) => `(cityHash64(id, ${salt}) % ${range})`;
/** Every `shards`-th customer. */
const customers = (
  rows,
  shard,
  shards,
) => `SELECT ${shards} * number + ${shard} AS id, 18 + ${draw(1, 60)} AS age,
  ['basic', 'plus', 'pro'][1 + ${draw(2, 3)}] AS plan, ${draw(3, 10_000)} / 100 AS spend, nullIf(${draw(4, 9)}, 0) AS calls,
  ${draw(5, 72)} AS months,
  if(spend / 20 + 2 * (plan = 'basic') + ifNull(calls, 0) / 4 - age * months / 1000 + ${draw(6, 300)} / 100 > 4, 'yes', 'no')
  FROM numbers(${rows / shards})`;

const cpuSeconds = (pid) => {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13);
  return (Number(user) + Number(system)) / TICKS_A_SECOND;
};
const peakMegabytes = (pid) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1] / 1e3;

async function secondsOf(work) {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

/** Samples and trains in a new page, with a new server of ours. Gives the figures, and the statement that scores. */
async function learn(browser, cluster, table) {
  const { url, child } = await startServing(["--clickhouse", cluster.url]);
  const page = await browser.newPage();
  try {
    await page.goto(url);
    await openNotebook(page, [
      { name: "rows", kind: "clickhouse", query: `select * from ${table}`, sample: SAMPLE },
      { name: "fit", kind: "model", table: "rows", target: "churned", ...MODEL },
    ]);
    const sampling = await secondsOf(async () => {
      await button(page, "Run query").click();
      await expect(cell(page, "rows")).toContainText(`${figure(SAMPLE)} rows × 7 columns`);
    });
    const memory = [peakMegabytes(child.pid), await residentMegabytes(page)];
    const training = await secondsOf(async () => {
      await button(cell(page, "fit"), "Train").click();
      await expect(cell(page, "fit").locator(".cell-status")).toHaveText("Trained");
    });
    await button(page, "Score in ClickHouse").click();
    const { text } = await downloadFrom(button(page.getByRole("dialog"), "Download"));
    return { figures: [sampling, training, ...memory], statement: text };
  } finally {
    await page.close();
    child.kill();
  }
}

/** Runs the page's statement, which reads `customers`. */
async function score(cluster, statement, rows) {
  const cpu = () => cluster.servers.map(({ pid }) => cpuSeconds(pid));
  const before = cpu();
  const seconds = await secondsOf(() => cluster.query(statement));
  const spent = cpu().map((now, at) => now - before[at]);
  const checked = await cluster.query("SELECT count(), avg(prediction = churned) FROM rows_scored");
  const [count, accuracy] = checked.split("\t").map(Number);
  expect(count).toBe(rows);
  const busiest = Math.max(...spent);
  return [
    spent.length,
    figure(rows),
    figure(rows / seconds),
    spent.map((each) => figure(each)).join(" + "),
    figure(rows / busiest),
    figure(accuracy),
  ];
}

test("sample, train and score in a cluster", async ({ browser }) => {
  test.skip(lacksClickHouse(), "ClickHouse was not found.");
  const learning = [
    ["Rows in the cluster", "Count and sample, s", "Train, s", "Our server's peak, MB", "The page, MB"],
  ];
  const scoring = [
    [
      "Shards",
      "Rows",
      "Rows a second",
      "CPU seconds of each",
      "Rows a CPU second of the busiest",
      "Accuracy",
    ],
  ];
  let statement;
  for (const shards of [2, 1]) {
    // One thread a shard stands for one machine a shard.
    const cluster = await startClickHouse({ shards, settings: { max_threads: 1 } });
    try {
      const tables = shards === 2 ? { fewer: ROWS / 10, customers: ROWS } : { customers: ROWS / 5 };
      for (const [table, rows] of Object.entries(tables)) {
        await cluster.distribute(table, COLUMNS, (shard) => customers(rows, shard, shards));
        if (shards === 1) continue;
        const learnt = await learn(browser, cluster, table);
        learning.push([rows, ...learnt.figures].map((each) => figure(each)));
        statement = learnt.statement;
      }
      scoring.push(await score(cluster, statement, tables.customers));
    } finally {
      await cluster.stop();
    }
  }
  printTable(`A sample of ${figure(SAMPLE)} from two shards`, learning);
  printTable("Scoring every row into a table", scoring);
});
