import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, test } from "@playwright/test";
import { loadModel } from "modelpad/runtime";
import { findFirefox, findWebKit } from "../../scripts/other-browsers.js";
import { OUT_OF_MEMORY } from "../../src/tables/sql/errors";
import { notebookText } from "../support/actions";
import { openFirefox } from "./firefox";
import { download, drop, expectText, press, textOf, type Tab } from "./tab";
import { openWebKit } from "./webkit";

const BROWSERS = {
  Firefox: { find: findFirefox, open: openFirefox },
  WebKitGTK: { find: findWebKit, open: openWebKit },
};

const penguins = JSON.parse(readFileSync("node_modules/vega-datasets/data/penguins.json", "utf8"));
const csvOf = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].join("\n");
const months = Array.from({ length: 36 }, (_, at) => ({
  month: new Date(Date.UTC(2020, at)).toISOString().slice(0, 10),
  sold: 100 + 2 * at + (at % 3),
}));

const cell = (name: string) => `[data-cell="${name}"]`;
const ACCURACY = "[data-metric=accuracy] .score";

async function run(tab: Tab, name: string, label: string, outcome: string) {
  await press(tab, cell(name), label);
  await expectText(tab, `${cell(name)} .cell-status`).toBe(outcome);
}

const expectSaved = (tab: Tab) => expectText(tab, ".save-status").toBe("Saved");

async function journey(tab: Tab, name: string) {
  await test.step("a file becomes a net", async () => {
    await drop(tab, { "birds.csv": csvOf(penguins) });
    await press(tab, cell("birds"), "Train a model");
    await run(tab, "birds_model", "Train", "Trained");
    await expectText(tab, ACCURACY).not.toBe("");
    expect(parseFloat(await textOf(tab, ACCURACY))).toBeGreaterThanOrEqual(95);
  });

  await test.step("only WebKit is told of its seven days", async () => {
    await expectSaved(tab);
    expect((await textOf(tab, ".toasts")).includes("seven days")).toBe(name === "WebKitGTK");
  });

  await test.step("the exported net predicts in Node", async () => {
    const model = loadModel(await download(tab, cell("birds_model"), "Export model"));
    const right = model
      .predict(penguins)
      .filter(({ prediction }, row) => prediction === penguins[row].Species);
    expect(right.length).toBeGreaterThan(326);
  });

  await test.step("the file and the net outlast a reload", async () => {
    const shown = await textOf(tab, ACCURACY);
    await expectSaved(tab);
    await tab.reload();
    await expectText(tab, `${cell("birds")}[data-status=ready]`).toContain("344 rows");
    await expectText(tab, `${cell("birds_model")} .cell-status`).toBe("Trained");
    await expectText(tab, ACCURACY).toBe(shown);
  });

  await test.step("a series is forecast, and a graph net trained", async () => {
    const cells = [
      { name: "sales", kind: "data", file: "sales.csv" },
      { name: "outlook", kind: "forecast", table: "sales", value: "sold", time: "month", horizon: 3 },
      { name: "shapes", kind: "graph", source: { kind: "shapes", graphs: 80, seed: 1 } },
      { name: "net", kind: "gnn", graph: "shapes", target: "shape", params: { epochs: 40 } },
    ];
    await drop(tab, { "more.modelpad.json": notebookText(cells), "sales.csv": csvOf(months) });
    await run(tab, "outlook", "Forecast", "Done");
    await expectText(tab, `${cell("outlook")} figure`).toContain("2022");
    await run(tab, "net", "Train", "Trained");
    await expectText(tab, `${cell("net")} ${ACCURACY}`).not.toBe("");
    // One of four shapes is guessed by chance.
    expect(parseFloat(await textOf(tab, `${cell("net")} ${ACCURACY}`))).toBeGreaterThan(60);
  });

  await test.step("in WebKit, the first screen marks the notebook that was not downloaded", async () => {
    await expectSaved(tab);
    expect(JSON.parse(await download(tab, "header", "Download notebook")).cells).toHaveLength(4);
    await tab.evaluate(() => void (location.hash = "#/"));
    await expectText(tab, ".notebook-list > :first-child").toContain("4 cells");
    expect(await textOf(tab, ".notebook-list > :first-child")).not.toContain("No copy");
    expect((await textOf(tab, ".notebook-list > :last-child")).includes("No copy")).toBe(
      name === "WebKitGTK",
    );
  });

  await test.step("the engine's words for a full memory are known", async () => {
    const message = await tab.evaluate(() => {
      // (module (memory 0) (func (export "f") (drop (i32.load (i32.const 0)))))
      const bytes = Uint8Array.from(atob("AGFzbQEAAAABBAFgAAADAgEABQMBAAAHBQEBZgAACgoBCABBACgCABoL"), (c) =>
        c.charCodeAt(0),
      );
      try {
        new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports.f();
      } catch (error) {
        return error.message;
      }
    });
    expect(message).toMatch(OUT_OF_MEMORY);
  });

  await test.step("the console is heard, and has shown no error", async () => {
    await tab.evaluate(() => console.error("The end"));
    await expect.poll(() => tab.errors()).toEqual([expect.stringContaining("The end")]);
  });
}

for (const [name, { find, open }] of Object.entries(BROWSERS)) {
  const found = find();
  const browserTest = test.extend<{ tab: Tab }>({
    tab: async ({ baseURL }, use, info) => {
      const folder = mkdtempSync(path.join(tmpdir(), "modelpad-"));
      const endings = [() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 })];
      try {
        const tab = await open(found, { folder, onEnd: (end) => endings.unshift(end) });
        await tab.goto(baseURL);
        await use(tab);
        if (info.status !== "passed")
          console.log(await tab.errors(), await tab.evaluate(() => document.body.innerText));
      } finally {
        for (const end of endings) end();
      }
    },
  });
  browserTest.describe(found ? name : `${name}, which was not found`, () => {
    browserTest.skip(!found);
    browserTest.describe.configure({ timeout: 400_000, retries: 1 });
    browserTest("a file, a net, export, reload, a forecast and a graph net", ({ tab }) => journey(tab, name));
  });
}
