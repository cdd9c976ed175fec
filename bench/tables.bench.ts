import { rmSync, writeFileSync } from "node:fs";
import { expect, saved, settled, test } from "../e2e/support";
import { figure, median, printTable } from "./support/figures";
import { openPeers } from "./support/peers";
import { dropFromDisk, overhearCalls, writeTables } from "./support/tables";

const SIZES = (process.env.MODELPAD_BENCH_ROWS ?? "1000000,10000000").split(",").map(Number);
const ROUNDS = Number(process.env.MODELPAD_BENCH_ROUNDS ?? 3);
/** Arquero reads a file as one string, and V8 has none above 512 MB. */
const MAX_ARQUERO_ROWS = 5_000_000;
const MAX_REPEATED_ROWS = 2_000_000;
const TASKS = ["load", "group", "join"];
const MAX_RATIO = 1.3;
/** Twelve times the time for ten times the rows. */
const MAX_GROWTH = 1.2;

const aggregates = [
  { function: "rows" },
  { function: "sum", column: "units" },
  { function: "mean", column: "price" },
];
const steps = (name, step) => ({ name, kind: "steps", table: "sales", steps: [step] });
// Collapsed, so that no grid asks the engine for rows in between.
const CELLS = [
  { name: "sales", kind: "data", file: "sales.csv" },
  { name: "shops", kind: "data", file: "shops.csv" },
  steps("grouped", { kind: "group", by: ["city", "item"], aggregates }),
  steps("joined", { kind: "join", table: "shops", keep: "inner", on: [{ column: "shop", other: "shop" }] }),
].map((cell) => ({ ...cell, view: { collapsed: true } }));

async function freshEngine(page) {
  await page.bringToFront();
  await page.goto("about:blank");
  await page.goto("./");
  await page.waitForFunction(() => window.calls.some(({ method }) => method === "ready"));
}

async function firstRowsOf(page, file) {
  await freshEngine(page);
  const seconds = await dropFromDisk(page, [file], ".first-rows td, [role=cell]:not(:empty)");
  await saved(page);
  return seconds;
}

async function ours(page, files, notebook) {
  await freshEngine(page);
  await dropFromDisk(page, [notebook, ...files], "[data-cell]");
  await settled(page);
  await saved(page);
  const calls = await page.evaluate(() => window.calls);
  const [load, group, join] = ["sales", "grouped", "joined"].map((table) =>
    calls.find(({ name }) => name === table),
  );
  await page.goto("about:blank");
  return { load, group, join };
}

const atMost = (value, target) => `${figure(value)} (at most ${target}${value > target ? ", MISSED" : ""})`;

test("tables", async ({ page, context }, info) => {
  await page.addInitScript(overhearCalls);
  const runPeer = await openPeers(context);
  const table = [
    ["rows", "", "Modelpad", "DuckDB", "Arquero", "÷ DuckDB", "× Arquero", "growth ÷ rows' growth"],
  ];
  let smallest;
  for (const rows of SIZES) {
    const files = writeTables(info.outputPath(String(rows)), rows);
    const notebook = info.outputPath("bench.modelpad.json");
    writeFileSync(notebook, JSON.stringify({ format: "modelpad-notebook", version: 1, cells: CELLS }));

    // In turns, so that any drift in speed falls on all alike.
    const rounds = [];
    for (let round = 0; round < (rows > MAX_REPEATED_ROWS ? 1 : ROUNDS); round++) {
      const all = [await ours(page, files, notebook), await runPeer("duckdb", {}, files)];
      if (rows <= MAX_ARQUERO_ROWS) all.push(await runPeer("arquero", {}, files));
      for (const task of TASKS) for (const each of all) expect(each[task].rows).toBe(all[1][task].rows);
      rounds.push(all);
    }
    const firstRows = await firstRowsOf(page, files[0]);
    rmSync(files[0]);

    const times = TASKS.map((task) =>
      rounds[0].map((_, who) => median(rounds.map((round) => round[who][task].seconds))),
    );
    smallest ??= times;
    TASKS.forEach((task, at) => {
      const [mine, duckdb, arquero] = times[at];
      table.push([
        figure(rows),
        task,
        figure(mine),
        figure(duckdb),
        arquero ? figure(arquero) : "",
        atMost(mine / duckdb, MAX_RATIO),
        arquero ? figure(arquero / mine) : "",
        rows === SIZES[0] ? "" : atMost(mine / smallest[at][0] / (rows / SIZES[0]), MAX_GROWTH),
      ]);
    });
    table.push([figure(rows), "first rows", atMost(firstRows, 1), "", "", "", "", ""]);
  }
  printTable(`Seconds, medians of ${ROUNDS} up to ${figure(MAX_REPEATED_ROWS)} rows`, table);
});
