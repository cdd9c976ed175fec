import { existsSync } from "node:fs";
import { test } from "@playwright/test";
import { notebookOf, runNotebook } from "../src/notebook/testing/notebooks";
import { planLinked } from "../src/tables/linked/plan";
import { testEngine } from "../src/tables/testing/engine";
import { figure, printTable, timed } from "./support/figures";
import { LINKED_TASKS, taskNotebook } from "./support/linked-tasks";

const TASKS = LINKED_TASKS.filter(({ name }) => process.env.MODELPAD_SETS?.split(",").includes(name) ?? true);
const learning = { target: "target", validation: { kind: "column" } };

const WAYS = {
  linked: [
    { name: "wide", kind: "linked", keys: "k", table: "task" },
    { name: "fit", kind: "model", table: "wide", model: "boosting", importance: false, ...learning },
  ],
  gnn: [
    { name: "graph", kind: "graph", source: { kind: "keys", keys: "k" } },
    { name: "fit", kind: "gnn", graph: "graph", ...learning },
  ],
};

for (const [way, cells] of Object.entries(WAYS)) {
  test(`scores on linked tables, by ${way}`, async () => {
    test.skip(
      !existsSync(`${process.env.MODELPAD_DATA}/f1`),
      "Set MODELPAD_DATA to the folder that holds f1/.",
    );
    const rows = [];
    for (const task of TASKS) {
      const { seconds, result } = await timed(() => runNotebook(taskNotebook(task, cells)));
      const failed = Object.values(result).find(({ error }) => error);
      if (failed) throw new Error(failed.error);
      const score = result.fit.trained.report.metrics[task.metric];
      const missed = task.metric === "auc" ? score < task[way] : score > task[way];
      const title = `${task.source} ${task.name}, ${task.metric.toUpperCase()}`;
      rows.push([
        title,
        task.written,
        `${score.toFixed(3)} (target ${task[way]}${missed ? ", MISSED" : ""})`,
        figure(seconds),
      ]);
    }
    printTable(`Test scores, by ${way}`, [["Task", "Written summaries", "Ours", "CPU seconds"], ...rows]);
  });
}

/** A tenth of the events are customer 0's. Each customer has ten on average, and is asked about once. */
const shop = (events) => [
  {
    name: "customers",
    kind: "sql",
    query: `select range as id, timestamp '2022-06-01' + to_days((hash(range) % 500)::int) as as_of from range(${events / 10})`,
  },
  {
    name: "orders",
    kind: "sql",
    query: `select (if(range % 10 = 0, 0, hash(range) % ${events / 10}))::bigint as customer,
      timestamp '2021-01-01' + to_seconds((hash(range, 1) % 94608000)::int) as placed, (hash(range, 2) % 10000) / 100 as amount,
      (1 + hash(range, 3) % 5)::int as items, ['web', 'shop', 'phone'][1 + (hash(range, 4) % 3)::int] as channel from range(${events})`,
  },
  {
    name: "k",
    kind: "keys",
    keys: [{ kind: "foreign", table: "orders", columns: ["customer"], to: "customers", toColumns: ["id"] }],
    times: { customers: "as_of", orders: "placed" },
  },
];

test("the cost of linked features, for ten times the events", async () => {
  const engine = await testEngine();
  const seconds = { customers: [], orders: [] };
  for (const events of [100_000, 1_000_000]) {
    const { linkage } = (await runNotebook(notebookOf(shop(events)))).k.output;
    for (const table of linkage.tables) {
      const run = await timed(async () => {
        const { sql } = await planLinked(engine, linkage, table, { without: [], limit: 200 });
        return engine.query("wide", sql);
      });
      seconds[table.name].push(run.seconds, run.result.columns.length - table.columns.length);
      await engine.drop("wide");
    }
  }
  printTable("CPU seconds for linked features, where one customer has a tenth of the events", [
    ["Rows", "Features", "100,000 events", "1,000,000 events", "Ratio"],
    ...Object.entries(seconds).map(([table, [small, , large, features]]) => [
      table,
      features,
      figure(small),
      figure(large),
      figure(large / small),
    ]),
  ]);
});
