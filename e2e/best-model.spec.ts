import { readFileSync } from "node:fs";
import { loadModel } from "modelpad/runtime";
import { button, cell, downloadFrom, expect, openModel, picture, scoreOf, test } from "./support";

const cars = JSON.parse(readFileSync("node_modules/vega-datasets/data/cars.json", "utf8"));
const COLUMNS = ["Horsepower", "Weight_in_lbs", "Year", "Origin", "Miles_per_Gallon", "Cylinders"];
const csv = [COLUMNS, ...cars.map((car) => COLUMNS.map((name) => car[name]))].join("\n");

test("Best model shows its leaderboard as it goes, and exports one file", async ({ page }) => {
  const model = await openModel(page, csv, { name: "fit", target: "Miles_per_Gallon" });
  await expect(page.getByText("406 rows")).toBeVisible();
  await button(model, "Best model").click();
  const board = model.getByRole("table", { name: "Leaderboard" });
  await expect(model.getByRole("group", { name: "Training" }).getByRole("table")).toContainText("1 of 5");
  await expect(model.locator(".cell-status")).toHaveText("Trained", { timeout: 100_000 });
  await expect(board.getByRole("cell", { name: "5 of 5" })).toHaveCount(4);
  expect(await scoreOf(model, "r2")).toBeGreaterThan(0.85);
  await expect(board).toBeInViewport();
  await picture(model, "best-model");

  const { text } = await downloadFrom(button(model, "Export model"));
  const [{ prediction }] = loadModel(text).predict([cars[0]]);
  expect(Math.abs(prediction - cars[0].Miles_per_Gallon)).toBeLessThan(4);
});

test("a rating is said to be classes, and a cell with its own settings keeps them", async ({ page }) => {
  const model = await openModel(page, csv, { name: "fit", target: "Cylinders", params: { epochs: 3 } });
  await expect(model).toContainText("are taken for classes");
  await button(model, "Predict it as a number").click();
  await expect(model).toContainText("Cylinders (a number)");

  await button(model, "Best model").click();
  const best = cell(page, "fit_best");
  await expect(best.getByRole("table", { name: "Leaderboard" })).toBeVisible();
  await button(best, "Stop").click();
  await expect(best).toContainText("this is the best blend of those");
  expect(await scoreOf(best, "r2")).toBeGreaterThan(0.5);
  await expect(model.getByRole("combobox", { name: "Model", exact: true })).toHaveValue("net");
});
