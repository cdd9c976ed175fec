import { readFileSync } from "node:fs";
import path from "node:path";
import {
  button,
  cell,
  dropFiles,
  expect,
  openNotebook,
  overhearTrainers,
  settled,
  test,
  trainAndOverhear,
} from "../e2e/support";
import { against, figure, median, printTable } from "./support/figures";
import { residentMegabytes } from "./support/memory";
import { openPeers } from "./support/peers";

const DATA = process.env.MODELPAD_DATA;
const MIN_ACCURACY = { cora: 0.805, mutag: 0.84, imdb: 0.54 };
const MIN_SUGGESTED = { cora: 0.8, citeseer: 0.7, imdb: 0.57, mutag: 0.84, proteins: 0.74 };
const ROUNDS = 3;

async function fresh(page) {
  await page.goto("about:blank");
  await page.goto("./");
  await overhearTrainers(page);
}

async function openSet(page, name, params = {}, suggested = false) {
  const notebook = JSON.parse(readFileSync(path.join(import.meta.dirname, `notebooks/${name}.json`), "utf8"));
  if (suggested) notebook.cells.at(-1).params = {};
  Object.assign(notebook.cells.at(-1).params, params);
  const files = notebook.cells.flatMap(({ file }) =>
    file ? [[path.basename(file), readFileSync(path.join(DATA, file))]] : [],
  );
  await fresh(page);
  await dropFiles(page, { [`${name}.json`]: JSON.stringify(notebook), ...Object.fromEntries(files) });
  await cell(page, "gnn").waitFor();
  await settled(page);
  return cell(page, "gnn");
}

test.describe("public sets", () => {
  test.skip(!DATA, "Set MODELPAD_DATA to the folder of public data sets.");

  test("accuracy", async ({ page }) => {
    const table = [["", "accuracy", "runs or folds, from", "to", "without edges"]];
    for (const [name, least] of Object.entries(MIN_ACCURACY)) {
      const { report } = await trainAndOverhear(await openSet(page, name));
      const each = (report.runs ?? report.folds).map(({ accuracy }) => accuracy);
      table.push([
        name,
        against(report.metrics.accuracy, least),
        figure(Math.min(...each)),
        figure(Math.max(...each)),
        figure(report.withoutEdges.metrics.accuracy),
      ]);
    }
    printTable("Graph nets in the page", table);
  });

  test("the suggested net", async ({ page }) => {
    const table = [["", "accuracy"]];
    for (const [name, least] of Object.entries(MIN_SUGGESTED)) {
      const { report } = await trainAndOverhear(await openSet(page, name, { withoutEdges: false }, true));
      table.push([name, against(report.metrics.accuracy, least)]);
    }
    printTable("Graph nets without any setting", table);
  });

  test("speed", async ({ page, context }) => {
    const gnn = await openSet(page, "cora", { repeats: 1, withoutEdges: false });
    const runPeer = await openPeers(context);
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) {
      await page.bringToFront();
      const { training } = (await trainAndOverhear(gnn)).report;
      expect(training.epochs).toBe(200);
      await settled(page);
      rounds.push([
        training.seconds,
        200 / (await runPeer("dense-gcn", { nodes: 2708, sizes: [1433, 16, 7], trained: 140, seconds: 3 })),
      ]);
    }
    const [ours, dense] = [0, 1].map((at) => median(rounds.map((round) => round[at])));
    printTable(
      `Seconds for Cora's 200 epochs, medians of ${ROUNDS}; the peer's are from three seconds of epochs`,
      [
        ["Modelpad", "dense adjacency in tfjs", "times as fast"],
        [figure(ours), figure(dense), against(dense / ours, 10)],
      ],
    );
  });
});

test("growth", async ({ page }) => {
  const measured = [];
  for (const edges of [100_000, 1_000_000]) {
    const nodes = edges / 10;
    const features = Array.from({ length: 16 }, (_, at) => `random() as x${at}`).join(", ");
    const end = `floor(random() * ${nodes})::int`;
    const layers = [
      { kind: "gcn", units: 32 },
      { kind: "gcn", units: 32 },
    ];
    const inputs = [
      {
        name: "nodes",
        kind: "sql",
        query: `select range as id, 'c' || (range % 4) as label, ${features} from range(${nodes})`,
      },
      { name: "edges", kind: "sql", query: `select ${end} as source, ${end} as target from range(${edges})` },
      {
        name: "graph",
        kind: "graph",
        source: { kind: "tables", nodes: [{ table: "nodes" }], edges: [{ table: "edges" }] },
      },
    ];
    await fresh(page);
    await openNotebook(page, [
      ...inputs.map((input) => ({ ...input, view: { collapsed: true } })),
      {
        name: "gnn",
        kind: "gnn",
        graph: "graph",
        target: "label",
        params: { layers, epochs: 1e6, earlyStopping: false, withoutEdges: false },
      },
    ]);
    await page.waitForTimeout(2000);
    const idle = await residentMegabytes(page);
    await button(cell(page, "gnn"), "Train").click();
    await page.waitForFunction(() => window.trainer.reports.at(-1)?.epoch >= 5, null, { polling: 250 });
    const first = await page.evaluate(() => window.trainer.reports.at(-1));
    await page.waitForTimeout(8000);
    const last = await page.evaluate(() => window.trainer.reports.at(-1));
    measured.push([
      edges,
      (last.at - first.at) / (last.epoch - first.epoch),
      (await residentMegabytes(page)) - idle,
    ]);
  }
  const [small, large] = measured;
  printTable("Two GCN layers of 32 on a random graph with a tenth as many nodes", [
    ["edges", "ms an epoch", "MB more while training"],
    ...measured.map((row) => row.map((value) => figure(value))),
    ["growth (10 is linear)", figure(large[1] / small[1]), figure(large[2] / small[2])],
  ]);
});
