import { Random } from "../src/numeric/random";
import {
  button,
  cell,
  dropFile,
  expect,
  jobFile,
  needsJobs,
  openModel,
  picture,
  scoreOf,
  test,
  trainModel,
} from "./support";

const verdictOf = (model) => model.getByRole("group", { name: "Verdict" });
const greenScores = (model) => model.locator(".score[data-beats=true]");
const patiently = { timeout: 120_000 };

test("plan for demand: a leak is left out with one click, and daily totals are forecast", async ({
  page,
}) => {
  needsJobs();
  test.slow();
  await dropFile(page, "bikeshare.csv", jobFile("bikeshare.csv"));
  await button(page, "Train a model").click();
  const model = cell(page, "bikeshare_model");
  const verdict = verdictOf(model);
  await button(model, "Train").click();
  await expect(verdict).toContainText('Suspect. "casual" + "registered" gives "count"', patiently);
  await expect(model.getByText("will not hold")).toHaveCount(1);
  await expect(greenScores(model)).toHaveCount(0);
  await picture(model, "suspect");

  await button(verdict, 'Leave out "casual" and "registered"').click();
  await expect(verdict).toContainText("Useful.", patiently);
  expect(await scoreOf(model, "r2")).toBeGreaterThanOrEqual(0.9);
  await expect(model.locator("[data-metric=r2]")).toContainText(/0\.\d+ to 0\.\d+/);
  await expect(greenScores(model)).toHaveCount(3);
  await picture(model, "useful");

  await button(verdict, "Validate by time").click();
  await expect(model).toContainText('on the latest 20% of the rows by "datetime"');
  await expect(verdict).toContainText(/^Useful\.[^.]*\.$/, patiently);
  await model.getByRole("button", { name: /^Task and validation/ }).click();
  await expect(model.getByLabel("In order of time")).toHaveValue("datetime");
  await picture(model, "by-time");

  await button(cell(page, "bikeshare"), "Forecast").click();
  const forecast = cell(page, "bikeshare_forecast");
  // The file holds only the first 19 days of each month, and the others were no days without rentals.
  await expect(
    forecast.getByRole("group", { name: "What to forecast" }).locator("option:checked"),
  ).toHaveText(["total", "count", "day", "datetime", "all rows together", "is filled from both sides"]);
  await button(forecast, "Forecast").click();
  await expect(forecast).toContainText("forecast 14 days ahead", patiently);
  await expect(forecast).toContainText("Filled 263 missing days");
  await picture(forecast, "forecast");
  await forecast.getByRole("tab", { name: "Tables" }).click();
  const first = forecast.getByRole("row").filter({ hasText: "2012-12-20" }).getByRole("cell");
  // December's days had from 3,228 to 6,606.
  const rentals = parseFloat((await first.nth(2).innerText()).replaceAll(",", ""));
  expect(rentals).toBeGreaterThan(3228);
  expect(rentals).toBeLessThan(6606);
});

test("copied rows are dropped in a step, and what is left is no better than guessing", async ({ page }) => {
  const random = new Random(1);
  const rows = Array.from({ length: 200 }, () => [1, 2, 3].map(() => random.normal().toFixed(4)).join());
  const csv = ["id,a,b,y", ...[...rows, ...rows, ...rows].map((row, id) => `${id},${row}`)].join("\n");
  const model = await openModel(page, csv, { name: "guess", target: "y", model: "forest" });
  await trainModel(model);
  await expect(verdictOf(model)).toContainText(/Suspect\. \d+% of the held-out rows have an exact copy/);
  await button(model, "Drop the copies").click();
  await expect(verdictOf(model)).toContainText("Unclear.");
  await expect(model).toContainText("with 200 rows");
  await expect(greenScores(model)).toHaveCount(0);
  await expect(verdictOf(model)).toBeInViewport();
  await picture(model, "unclear");
});
