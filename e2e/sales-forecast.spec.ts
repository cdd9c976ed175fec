import { button, cell, downloadFrom, dropFile, expect, jobFile, needsJobs, picture, test } from "./support";

test("next quarter's weekly sales come from purchases alone, and go on from a newer file", async ({
  page,
}) => {
  needsJobs();
  test.slow();
  const [header, ...purchases] = jobFile("cdnow.csv").trim().split(/\r?\n/);
  await dropFile(page, "cdnow.csv", [header, ...purchases].join("\n"));
  await button(cell(page, "cdnow"), "Forecast").click();
  const forecast = cell(page, "cdnow_forecast");
  const sentence = forecast.getByRole("group", { name: "What to forecast" });
  await expect(sentence.locator("option:checked")).toHaveText([
    "total",
    "dollar_value",
    "week",
    "date",
    "all rows together",
    "counts as zero",
  ]);
  await button(forecast, "Forecast").click();
  await expect(forecast.locator(".cell-status")).toHaveText("Done", { timeout: 90_000 });
  await expect(forecast).toContainText("forecast 13 weeks ahead");
  await expect(forecast).toContainText("Left out the last week, from 1998-06-29, which is not over");
  await expect(forecast.getByRole("figure", { name: "History and forecast" })).toContainText("Jul 1998");
  await picture(forecast, "forecast");

  const { text } = await downloadFrom(button(forecast, "Export model"));
  const salesOf = (from, to) =>
    purchases
      .map((line) => line.split(","))
      .reduce((sum, [, date, , value]) => sum + (date >= from && date <= to ? +value : 0), 0);
  expect(JSON.parse(text).series[0].values.at(-1)).toBeCloseTo(salesOf("1998-06-22", "1998-06-28"));

  await dropFile(page, "sales.model.json", text);
  const imported = cell(page, "sales");
  await expect(imported).toContainText("Forecasts the total of dollar_value by week");
  await imported.getByRole("tab", { name: "Table" }).click();
  const lately = salesOf("1998-05-04", "1998-06-28") / 8;
  for (const week of ["1998-06-29", "1998-08-24"]) {
    const shown = imported.getByRole("row").filter({ hasText: week }).getByRole("cell").nth(2);
    expect(Math.abs(parseFloat((await shown.innerText()).replaceAll(",", "")) / lately - 1)).toBeLessThan(
      0.3,
    );
  }

  const july = [1, 2, 3, 4, 5, 6].map((day) => `7,1998-07-0${day},200,2400.5`);
  await dropFile(page, "july.csv", [header, ...july].join("\n"));
  await imported.getByLabel("Newer history").selectOption("july");
  await expect(imported).toContainText("Left out the last week, from 1998-07-06");
  await expect(imported.getByRole("tabpanel")).not.toContainText("1998-06-29");
  await imported.getByRole("tab", { name: "Forecast" }).click();
  await expect(imported.getByRole("figure", { name: "History and forecast" })).toContainText("95% intervals");
  await picture(imported, "imported");
});
