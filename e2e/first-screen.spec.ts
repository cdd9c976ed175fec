import { gzipSync } from "node:zlib";
import { cell, dropFile, expect, test } from "./support";

const WORKERS = /\/(tables|reader)-[^/]*\.js$/;

test("the first screen invites a drop, and needs under 300 kB of gzipped script", async ({
  page,
  request,
}) => {
  // The scripts of the table engine's workers never arrive, so what they import is not counted.
  await page.route(WORKERS, () => {});
  await page.reload();
  await expect(page.getByRole("heading", { name: /Drop a CSV file/ })).toBeVisible();
  const scripts = await page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .map(({ name }) => name)
      .filter((name) => name.endsWith(".js")),
  );
  expect(scripts.length).toBeGreaterThan(0);
  let bytes = 0;
  for (const script of scripts) bytes += gzipSync(await (await request.get(script)).body()).length;
  expect(bytes).toBeLessThan(300_000);
});

test("the first screen answers a drag, and keeps its theme", async ({ page }) => {
  await test.step("dragging a file over the page shows where it will go", async () => {
    await page.getByRole("main").waitFor();
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["a\n1\n"], "a.csv"));
      return transfer;
    });
    await page.dispatchEvent("main", "dragenter", { dataTransfer });
    await expect(page.getByText("Drop to open")).toBeVisible();
    await page.dispatchEvent("main", "dragleave", { dataTransfer });
    await expect(page.getByText("Drop to open")).toBeHidden();
  });

  await test.step("the chosen theme outlasts a reload", async () => {
    await page.getByRole("button", { name: "Use the dark theme" }).click();
    await page.reload();
    await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  });
});

test("a dropped file's rows are shown before the table engine has arrived", async ({ page }) => {
  let sendEngine;
  const held = new Promise((resolve) => (sendEngine = resolve));
  await page.route(/duckdb.*\.wasm$/, (route) => held.then(() => route.continue()));
  await page.reload();
  await dropFile(page, "pets.csv", "name,age\nRex,7\nTom,2");
  const pets = cell(page, "pets");
  const preview = pets.getByRole("table", { name: "Preview of the first rows" });
  await expect(preview.getByRole("cell")).toHaveText(["Rex", "7", "Tom", "2"]);

  sendEngine();
  await expect(pets.locator(".table-view").getByRole("cell", { name: "Tom" })).toBeVisible();
  await expect(preview).toBeHidden();
});
