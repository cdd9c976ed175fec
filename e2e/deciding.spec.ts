import type { Locator } from "@playwright/test";
import { loadModel } from "../src/runtime";
import {
  button,
  cell,
  downloadFrom,
  dropFile,
  expect,
  jobFile,
  needsJobs,
  openModel,
  openTab,
  picture,
  scoreOf,
  settled,
  test,
  trainModel,
} from "./support";

const countOf = async (model: Locator, outcome: string) =>
  Number((await model.locator(`[data-outcome="${outcome}"] strong`).innerText()).replaceAll(",", ""));

const choose = (within: Locator, name: string, label: string) =>
  within.getByRole("combobox", { name, exact: true }).selectOption({ label });

test("choose whom to call: costs, leavers caught, and a ranked list with reasons", async ({ page }) => {
  needsJobs();
  await dropFile(page, "telco-churn.csv", jobFile("telco-churn.csv"));
  await button(page, "Train a model").click();
  const model = cell(page, "telco_churn_model");
  await trainModel(model);
  await expect(model.locator("[data-metric]").first()).toContainText("Recall of “Yes”");
  await openTab(model, "Decide");
  const before = await countOf(model, "Caught");
  await model.getByLabel("A false alarm costs").fill("20");
  await model.getByLabel("A miss costs").fill("100");
  await expect(model).toContainText("Chosen from the costs and the training rows");
  const [caught, missed] = [await countOf(model, "Caught"), await countOf(model, "Missed")];
  expect(caught).toBeGreaterThan(before + 50);
  expect(await scoreOf(model, "positiveRecall")).toBeCloseTo((100 * caught) / (caught + missed), 0);
  await expect(model.locator(".cell-status")).toHaveText("Trained");
  const threshold = Number(await model.getByLabel("Threshold, in percent").inputValue()) / 100;
  expect(Math.abs(threshold - 20 / 120)).toBeLessThan(0.06);
  for (const plot of ["Gain", "Calibration", "Precision and recall"]) {
    await choose(model, "Plot", plot);
    await model
      .getByRole("figure", { name: plot })
      .locator(".scatterlayer .trace")
      .first()
      .waitFor({ state: "attached" });
    await model.getByRole("figure", { name: plot }).scrollIntoViewIfNeeded();
    await picture(model, plot);
  }

  const exported = JSON.parse((await downloadFrom(button(model, "Export model"))).text);
  expect(loadModel(exported).targets[0].threshold.atLeast).toBeCloseTo(threshold, 9);

  await button(model, "Predict a table").click();
  const list = cell(page, "predictions");
  await choose(list, "Order", "Likeliest “Yes” first");
  await choose(list, "Reasons", "Top 2");
  await expect(list).toContainText("makes Yes likelier", { timeout: 100_000 });
  await settled(page);
  await list.scrollIntoViewIfNeeded();
  await picture(list, "ranked");
  await button(list, "Download table").click();
  const { text } = await downloadFrom(page.getByRole("menuitem", { name: /^CSV/ }));
  const [head, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const column = (name: string) => rows.map((row) => row[head.indexOf(name)]);
  const chances = column("probability_Yes").map(Number);
  expect(chances).toEqual(chances.toSorted((a, b) => b - a));
  expect(column("prediction")).toEqual(chances.map((chance) => (chance >= threshold ? "Yes" : "No")));
  expect(column("reason_1")[0]).toContain("makes Yes likelier");
  expect(column("customerID")).toHaveLength(7043);
});

const csv = [
  "x,sick,dose",
  ...Array.from(
    { length: 400 },
    (_, x) => `${x},${(x * 37) % 800 < x ? "yes" : "no"},${x + ((x * 37) % 11) * (x / 40)}`,
  ),
].join("\n");

test("the slider changes the counts and Try a row, and can be undone", async ({ page }) => {
  const model = await openModel(page, csv, {
    name: "fit",
    model: "logistic",
    target: "sick",
    features: ["x"],
  });
  await trainModel(model);
  await openTab(model, "Decide");
  const before = await countOf(model, "Missed");
  await model.getByRole("slider", { name: "Threshold" }).press("Home");
  await expect(model).toContainText("Set by you");
  expect([await countOf(model, "Missed"), await countOf(model, "Left alone")]).toEqual([0, 0]);
  await expect(model.locator(".cell-status")).toHaveText("Trained");
  await openTab(model, "Try a row");
  await expect(model.getByLabel("Prediction")).toHaveText("yes");
  await expect(model).toContainText("“yes” is predicted from 0.0%");
  await openTab(model, "Decide");
  await button(page, "Undo").click();
  await expect.poll(() => countOf(model, "Missed")).toBe(before);
});

test("a regression's ranges show in Try a row and in the predict cell", async ({ page }) => {
  const model = await openModel(page, csv, {
    name: "fit",
    model: "boosting",
    target: "dose",
    features: ["x"],
  });
  await trainModel(model);
  await openTab(model, "Try a row");
  await expect(model).toContainText(/95% prediction interval: [\d.]+ to [\d.]+/);
  await button(model, "Predict a table").click();
  const list = cell(page, "predictions");
  await list.getByLabel("Add ranges").check();
  await expect(list).toContainText("prediction_upper");
  await picture(list, "ranges");
});
