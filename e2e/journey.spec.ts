import { readFileSync } from "node:fs";
import { loadModel } from "modelpad/runtime";
import {
  button,
  cell,
  downloadFrom,
  dropFile,
  expect,
  expectStatus,
  openTab,
  test,
  withWebGpu,
} from "./support";

test.use(withWebGpu);

const penguins = JSON.parse(readFileSync("node_modules/vega-datasets/data/penguins.json", "utf8"));
const csv = [Object.keys(penguins[0]), ...penguins.map(Object.values)].map((row) => row.join(",")).join("\n");

test("a dropped file is two clicks from a trained model", async ({ page }) => {
  await dropFile(page, "birds.csv", csv);
  await button(page, "Train a model").click();
  await expect(cell(page, "birds_model")).toBeInViewport();
  await button(page, "Train").click();
  const accuracy = page.locator("[data-metric=accuracy] .score");
  expect(parseFloat(await accuracy.innerText())).toBeGreaterThanOrEqual(95);

  const shown = await accuracy.innerText();
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  await page.reload();
  await expect(accuracy).toHaveText(shown);
  await expect(page.getByText("have changed since")).toBeHidden();
});

for (const backend of ["WASM", "CPU", "WebGPU"]) {
  test(`drop, shape, draw, train, export and import, on ${backend}`, async ({ page }) => {
    await dropFile(page, "birds.csv", csv);
    await button(cell(page, "birds"), "SQL").click();
    const shaped = page.locator("[data-cell]").nth(1);
    await shaped
      .locator(".cm-content")
      .fill('select * exclude (Island) from birds where "Body Mass (g)" > 0');
    await shaped.locator(".cm-content").press("Control+Enter");
    await expect(shaped).toContainText("342 rows");

    await button(shaped, "Train a model").click();
    const model = page.locator("[data-cell]").nth(2);
    await model.getByRole("button", { name: /^Add Dropout|^Dropout$/ }).click();
    await model.getByRole("button", { name: /^Training settings/ }).click();
    await model.getByLabel("Backend").selectOption({ label: backend });
    // On the software adapter, each member takes many seconds.
    if (backend === "WebGPU") await model.getByLabel("Members").fill("1");
    await model.getByLabel("Epochs").fill("8");
    await model.getByLabel("Learning rate").fill("0.02");
    await button(model, "Train").click();

    const accuracy = model.locator("[data-metric=accuracy] .score");
    await expect(accuracy).toBeVisible({ timeout: 100_000 });
    expect(parseFloat(await accuracy.innerText())).toBeGreaterThanOrEqual(95);
    await openTab(model, "Training");
    await expect(model.getByText(new RegExp(`on ${backend}\\b.*You chose it`))).toBeVisible();
    await expect(model.getByRole("figure", { name: "Loss by epoch" }).locator(".js-line")).toHaveCount(2);

    const exported = await downloadFrom(button(model, "Export model"));
    expect(JSON.parse(exported.text).predictor.layers.map(({ kind }) => kind)).toContain("dropout");
    const guesses = loadModel(exported.text).predict(penguins);
    expect(
      guesses.filter(({ prediction }, row) => prediction === penguins[row].Species).length,
    ).toBeGreaterThan(326);

    await dropFile(page, "again.model.json", exported.text);
    const imported = page.locator("[data-cell]").nth(3);
    await button(imported, "Predict a table").click();
    const predicted = page.locator("[data-cell]").nth(4);
    await expectStatus(predicted, "ready");
    await expect(predicted.getByRole("columnheader", { name: /probability_Adelie/ })).toBeVisible();
  });
}
