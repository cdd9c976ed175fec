import { readFile } from "node:fs/promises";
import { read, utils } from "@e965/xlsx";
import type { Locator } from "@playwright/test";
import {
  button,
  cell,
  downloadFrom,
  dropFiles,
  expect,
  jobFile,
  needsJobs,
  picture,
  settled,
  test,
} from "./support";

needsJobs();

// From pandas: the four files merged, unitPrice * quantity * (1 - discount) of order_details, and groupby().sum().
const BY_CATEGORY = {
  Beverages: 267868.18,
  Condiments: 106047.085,
  Confections: 167357.225,
  "Dairy Products": 234507.285,
  "Grains/Cereals": 95744.5875,
  "Meat/Poultry": 163022.3595,
  Produce: 99984.58,
  Seafood: 131261.7375,
};
const BY_MONTH = [
  27861.895, 25485.275, 26381.4, 37515.725, 45600.045, 45239.63, 61258.07, 38483.635, 38547.22, 53032.9525,
  53781.29, 36362.8025, 51020.8575, 47287.67, 55629.2425, 66749.226, 43533.809, 71398.4285, 94222.1105,
  99415.2875, 104854.155, 123798.6825, 18333.6305,
];
const TITLE = "Revenue by month and category";

const field = (within: Locator, name: string) => within.getByLabel(name, { exact: true });

function groups<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  return [...new Set(items.map(keyOf))].map((key) => items.filter((item) => keyOf(item) === key));
}

test("report sales: revenue by month and category, as a chart and a workbook", async ({ page }) => {
  const files = ["categories", "order_details", "orders", "products"].map((name) => [
    `${name}.csv`,
    jobFile(`northwind/${name}.csv`),
  ]);
  await dropFiles(page, Object.fromEntries(files));
  await expect(cell(page, "products")).toContainText("77 rows");
  await picture(cell(page, "products"), "dropped");
  await button(cell(page, "order_details"), "Shape").click();
  const sales = cell(page, "order_details_shaped");
  const step = sales.getByRole("list", { name: "Steps" }).getByRole("listitem").last();

  await button(sales, "Derive").click();
  await field(step, "Column name").fill("revenue");
  await field(step, "Formula").fill("=unitPrice*quantity*(1-discount)");
  for (const table of ["orders", "categories"]) {
    // As slow as a hand: the formula runs meanwhile, and its result must not move the button away.
    await button(sales, "All steps").click({ delay: 250 });
    await field(sales, "Search steps").fill("vlookup");
    await picture(sales, "search");
    await page.keyboard.press("Enter");
    await field(step, "With table").selectOption(table);
    await settled(page);
  }
  await button(sales, "No column is shared. Join by way of products").click();
  await expect(field(step, "Column there")).toHaveValue("categoryID");
  await expect(step).toContainText("2,155 rows");
  await button(sales, "Group").click();
  await field(step, "Group by").selectOption("orderDate");
  await field(step, "Group dates by").selectOption("month");
  await field(step, "Group by").selectOption("categoryName");
  await field(step, "Summary").selectOption("Sum");
  await field(step, "Column").selectOption("revenue");
  await expect(sales.getByRole("columnheader").last()).toContainText("sum_revenue");
  await picture(sales, "steps");

  await button(sales, "Download table").click();
  const saved = page.waitForEvent("download");
  await sales.getByRole("menuitem", { name: "Excel workbook" }).click();
  const book = read(await readFile(await (await saved).path()), { cellDates: true });
  const [head, ...rows] = utils.sheet_to_json<[Date, string, number]>(book.Sheets[book.SheetNames[0]], {
    header: 1,
    UTC: true,
  });
  expect(head).toEqual(["orderDate_month", "categoryName", "sum_revenue"]);
  expect(rows).toHaveLength(184);
  expect(rows[0]).toEqual([new Date("1996-07-01"), "Beverages", expect.closeTo(3182.5, 6)]);
  const totalsBy = (at: number) =>
    groups(rows, (row) => String(row[at])).map((group) => group.reduce((total, row) => total + row[2], 0));
  expect(totalsBy(0)).toEqual(BY_MONTH.map((total) => expect.closeTo(total, 3)));
  expect(totalsBy(1)).toEqual(Object.values(BY_CATEGORY).map((total) => expect.closeTo(total, 3)));

  await button(sales.getByRole("group", { name: "Next steps" }), "Chart").click();
  const chart = page.locator("[data-kind=chart]");
  await expect(chart.locator(".ytitle")).toHaveText("Total revenue");
  await chart.getByRole("button", { name: "Options" }).click();
  await chart.getByRole("textbox", { name: "Title" }).fill(TITLE);
  await expect(chart.locator(".gtitle")).toHaveText(TITLE);
  await picture(chart, "chart");
  await button(chart, "Download chart").click();
  const svg = await downloadFrom(chart.getByRole("menuitem", { name: "SVG" }));

  // The file alone: stacked bars stand on each other, so each month's top is in proportion to its total.
  await page.goto("about:blank");
  await page.setContent(svg.text);
  await expect(page.locator(".gtitle")).toHaveText(TITLE);
  expect((await page.locator(".legendtext").allTextContents()).sort()).toEqual(Object.keys(BY_CATEGORY));
  const bars = await page
    .locator(".barlayer .point path")
    .evaluateAll((paths) => paths.map((path) => path.getBoundingClientRect().toJSON() as DOMRect));
  const heights = groups(
    bars.toSorted((a, b) => a.left - b.left),
    ({ left }) => Math.round(left),
  ).map((stack) => Math.max(...stack.map(({ bottom }) => bottom)) - Math.min(...stack.map(({ top }) => top)));
  const shares = (values: number[]) => values.map((value) => value / Math.max(...values));
  expect(shares(heights)).toEqual(shares(BY_MONTH).map((share) => expect.closeTo(share, 2)));
  await picture(page.locator("body"), "file");
});
