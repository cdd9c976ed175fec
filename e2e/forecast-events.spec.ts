import { button, cell, downloadFrom, expect, openNotebook, test } from "./support";

const sales = `select day, 100 + hash(day) % 5 as usual, case
    when day in ('2022-11-24', '2023-11-23') then 0.5
    when day in ('2023-03-08', '2023-09-13') then 2
    when day = '2023-08-01' then 30 else 1 end * usual as units
  from (select date '2022-01-01' + range::int as day from range(700))`;

test("holidays and a planner's events get their effects, and a spike is named", async ({ page }) => {
  await openNotebook(
    page,
    [
      { name: "sales", kind: "sql", query: sales },
      { name: "fairs", kind: "data", file: "fairs.csv" },
      { name: "next", kind: "forecast", table: "sales", time: "day", value: "units", model: "theta" },
    ],
    { "fairs.csv": "event,date\nFair,2023-03-08\nFair,2023-09-13\nFair,2023-12-06\n" },
  );
  const forecast = cell(page, "next");
  await forecast.getByRole("button", { name: "Holidays and regressors" }).click();
  await forecast.getByLabel("Public holidays").selectOption("United States");
  await forecast.getByLabel("Your events").selectOption("fairs");
  await forecast.getByRole("button", { name: "Model settings" }).click();
  await forecast.getByLabel("One-off spikes").selectOption("Keep out of the fit");
  await button(forecast, "Forecast").click();
  await expect(forecast.locator(".cell-status")).toHaveText("Done", { timeout: 60_000 });
  await expect(forecast).toContainText("Kept 1 one-off spike out of the fit: 2023-08-01");

  await forecast.getByRole("tab", { name: "Events" }).click();
  const rows = forecast.getByRole("table", { name: "Effects of events" }).locator("tbody tr");
  await expect(rows.nth(0)).toContainText(/^Fair\+(9|10)\d\.\d%/);
  await expect(rows.nth(1)).toContainText(/^Thanksgiving Day[-−](4[5-9]|5[0-5])\.\d%/);
  await forecast.getByRole("tab", { name: "Tables" }).click();
  await forecast.getByLabel("Table shown").selectOption("next.events");
  await expect(forecast.getByRole("tabpanel")).toContainText("percent");

  const { text } = await downloadFrom(button(forecast, "Export model"));
  expect(JSON.parse(text)).toMatchObject({
    version: 2,
    series: [{ fitted: { events: { lastYear: 2033 } } }],
  });
});
