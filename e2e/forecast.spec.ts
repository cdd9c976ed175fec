import { readFileSync } from "node:fs";
import { button, cell, downloadFrom, expect, openNotebook, test } from "./support";

test("a table with dates is forecast, studied and exported, though one series fails", async ({ page }) => {
  const lines = readFileSync("gallery/data/unemployment.csv", "utf8")
    .split("\n")
    .filter((line) => /^month|Construction|Government/.test(line));
  await openNotebook(page, [{ name: "jobs", kind: "data", file: "jobs.csv" }], {
    "jobs.csv": [...lines, "2010-02-01,Whaling,"].join("\n"),
  });
  await button(cell(page, "jobs"), "Forecast").click();
  const forecast = cell(page, "jobs_forecast");
  await expect(forecast.getByLabel("One series for each")).toHaveValue("industry");
  await forecast.getByLabel("Steps ahead").fill("6");
  await button(forecast, "Forecast").click();
  await expect(forecast.locator(".cell-status")).toHaveText("Done", { timeout: 60_000 });
  await expect(forecast).toContainText("Found 2 series, monthly, with a season of 12 steps");
  await expect(forecast).toContainText("Whaling has no forecast.");

  const open = (name) => forecast.getByRole("tab", { name, exact: true }).click();
  const figure = (name) => forecast.getByRole("figure", { name, exact: true });
  const rows = (name) => forecast.getByRole("table", { name, exact: true }).locator("tbody tr");
  await forecast.getByLabel("Series shown").selectOption("Government");
  await expect(figure("History and forecast")).toContainText("2010");
  await open("Back-test");
  await expect(figure("Back-test")).toContainText("95% interval");
  await open("Scores");
  await expect(rows("Scores by horizon")).toHaveCount(6);
  await open("Model");
  await expect(rows("Candidates").first()).toContainText(/\d/);
  await open("Decomposition");
  await expect(figure("Decomposition")).toContainText("Season of 12");
  await open("Residuals");
  await expect(forecast).toContainText("Ljung-Box over");
  await open("ACF and PACF");
  await expect(figure("Partial autocorrelation")).toContainText("Lag, in steps");
  await open("Tables");
  await expect(forecast.getByRole("tabpanel")).toContainText("2010-08-01");
  await forecast.getByLabel("Table shown").selectOption("jobs_forecast.matrix");
  await expect(forecast.getByRole("tabpanel")).toContainText("h1");

  const { text } = await downloadFrom(button(forecast, "Export model"));
  expect(JSON.parse(text).series).toHaveLength(2);
});
