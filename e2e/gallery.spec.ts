import { readdirSync, readFileSync } from "node:fs";
import { button, cell, cellNames, downloadFrom, dropFile, expect, expectStatus, test } from "./support";
import { checkExample } from "./support/gallery-checks";
import { expectAccessible, saveScreenshots, showIn } from "./support/inspect";

const LEARNERS = ["model", "gnn", "compare", "forecast"];

const notebooks = readdirSync("gallery")
  .filter((file) => file.endsWith(".modelpad.json"))
  .map((file) => ({ id: file.split(".")[0], ...JSON.parse(readFileSync(`gallery/${file}`, "utf8")) }));

/** What an example promises of the page. Its numbers are in `gallery-checks.ts`. */
const PROMISES = {
  async xor(page, [{ report }]) {
    expect(report.training.ending).toBe("precise");
    expect(report.metrics.rmse).toBeLessThan(0.02);
  },
  async spirals(page) {
    const net = cell(page, "spiral_net");
    await expect(net.getByRole("figure", { name: "Decision surface" }).locator(".hm image")).toBeAttached();
    expect(parseFloat(await net.locator("[data-metric=accuracy] .score").innerText())).toBeGreaterThan(90);
  },
  async autoencoder(page) {
    await expect(cell(page, "codes").getByRole("columnheader").first()).toContainText("bottleneck_1");
    await expect(cell(page, "penguin_map").locator(".scatterlayer .point")).toHaveCount(342);
  },
  async penguins(page) {
    const exported = await downloadFrom(button(cell(page, "species_model"), "Export model"));
    await dropFile(page, exported.name, exported.text);
    await expectStatus(page.locator("[data-kind=imported]"), "ready");
  },
};

// Tall, so that every cell is in view and draws its plots.
test.use({ viewport: { width: 1280, height: 6000 } });

// One page for all of them, so that the engines start once.
test("every gallery example runs to its end, and axe finds nothing serious", async ({ page }) => {
  test.setTimeout(process.env.MODELPAD_SCREENSHOTS ? 900_000 : 400_000);
  const examples = page.locator(".gallery").getByRole("button");
  await expect(examples).toHaveCount(notebooks.length);
  for (const scheme of ["light", "dark"] as const) {
    await showIn(page, scheme);
    await expectAccessible(page, `the first screen in ${scheme}`);
  }
  await saveScreenshots(page, "first-screen");

  const opened = new Set();
  for (const [at, title] of (await examples.locator("strong").allInnerTexts()).entries()) {
    await test.step(title, async () => {
      await showIn(page, at % 2 ? "dark" : "light");
      await examples.nth(at).click();
      await page.locator("[data-cell]").first().waitFor();
      const names = String(await cellNames(page));
      const { id, cells } = notebooks.find(({ cells }) => String(cells.map(({ name }) => name)) === names);
      opened.add(id);

      await button(page, "Run all").click();
      await expect(button(page, "Run all")).toBeVisible({ timeout: 150_000 });
      await expect(page.locator("[data-cell][data-status=ready]")).toHaveCount(cells.length);
      const { text } = await downloadFrom(button(page, "Download notebook"));
      const { trained = [] } = JSON.parse(text);
      expect(trained).toHaveLength(cells.filter(({ kind }) => LEARNERS.includes(kind)).length);

      await expectAccessible(page, title);
      await saveScreenshots(page, id);
      await checkExample(id, text);
      await PROMISES[id]?.(page, trained);
      await page.goBack();
    });
  }
  expect(opened.size).toBe(notebooks.length);
});
