import { gzipSync } from "node:zlib";
import { cell, downloadFrom, dropFile, expect, expectStatus, settled, test, trainModel } from "./support";

async function openExample(page, title) {
  await page.goBack();
  await page
    .locator(".gallery")
    .getByRole("button", { name: new RegExp(`^${title}`) })
    .click();
}

test("the first screen invites a drop, and needs under 300 kB of gzipped script", async ({
  page,
  request,
}) => {
  await expect(page.getByRole("heading", { name: /Drop a CSV file/ })).toBeVisible();
  const scripts = await page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .map(({ name }) => name)
      .filter((name) => name.endsWith(".js") && !/\/tables-[^/]*$/.test(name)),
  );
  expect(scripts.length).toBeGreaterThan(0);
  let bytes = 0;
  for (const script of scripts) bytes += gzipSync(await (await request.get(script)).body()).length;
  expect(bytes).toBeLessThan(300_000);
});

test("the first screen leads to trained models", async ({ page }) => {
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

  await test.step("a dropped table is a trained model two clicks later", async () => {
    const rows = Array.from({ length: 60 }, (_, at) => `${at / 7},${at < 30 ? "small" : "large"}`);
    await dropFile(page, "boxes.csv", `width,size\n${rows.join("\n")}`);
    await page.getByRole("button", { name: "Train a model" }).click();
    await expect(cell(page, "boxes_model")).toBeInViewport();
    await trainModel(cell(page, "boxes_model"));
  });

  await test.step("the XOR example learns all four rows", async () => {
    await openExample(page, "XOR");
    await expectStatus(cell(page, "predictions"), "blocked");
    await trainModel(cell(page, "xor_net"));
    await expectStatus(cell(page, "predictions"), "ready");
    const { trained } = JSON.parse(
      (await downloadFrom(page.getByRole("button", { name: "Download notebook" }))).text,
    );
    expect(trained[0].report.training.ending).toBe("precise");
    expect(trained[0].report.metrics.rmse).toBeLessThan(0.02);
  });

  await test.step("the spirals example separates its arms", async () => {
    await openExample(page, "Two spirals");
    const net = cell(page, "spiral_net");
    await trainModel(net);
    await expect(net.getByRole("figure", { name: "Decision surface" }).locator(".hm image")).toBeAttached();
    expect(parseFloat(await net.locator("[data-metric=accuracy] .score").innerText())).toBeGreaterThan(90);
  });

  await test.step("the autoencoder example maps its bottleneck", async () => {
    await openExample(page, "Autoencoder");
    await trainModel(cell(page, "autoencoder"));
    await expect(cell(page, "codes").getByRole("columnheader").first()).toContainText("bottleneck_1");
    await expect(cell(page, "penguin_map").locator(".scatterlayer .point")).toHaveCount(342);
  });

  await test.step("the penguins example goes from its file to a model that can be dropped back in", async () => {
    await openExample(page, "Penguins");
    const model = cell(page, "species_model");
    await trainModel(model);
    await settled(page);
    await expect(page.locator("[data-cell]:not([data-status=ready])")).toHaveCount(0);

    const exported = await downloadFrom(model.getByRole("button", { name: "Export model" }));
    await dropFile(page, exported.name, exported.text);
    await expectStatus(page.locator("[data-kind=imported]"), "ready");
  });
});
