import { readFile } from "node:fs/promises";
import { addCell, cell, dropFile, expect, expectStatus, openNotebook, settled, test } from "./support";

const SALES = [
  "day,shop,price,units",
  ...Array.from({ length: 60 }, (_, row) => {
    const day = String(1 + Math.floor(row / 3)).padStart(2, "0");
    return `2024-03-${day},${["north", "south", "west"][row % 3]},${2.5 + ((row * 7) % 23)},${(row * row) % 41}`;
  }),
].join("\n");

test("each kind of chart draws a table without further choices", async ({ page }) => {
  await dropFile(page, "sales.csv", SALES);
  await expectStatus(cell(page, "sales"), "ready");
  const chart = await addCell(page, "Chart");

  async function expectChart(kind: string, axes: string[], marks: string, count: number) {
    await chart.getByRole("button", { name: kind, exact: true }).click();
    await expect(chart.locator(".xtitle, .ytitle")).toHaveText(axes);
    await expect(chart.locator(marks)).toHaveCount(count);
  }
  await expectChart("Scatter", ["price", "units"], ".scatterlayer .point", 60);
  await expect(chart.locator(".legendtext")).toHaveText(["north", "south", "west"]);
  await expectChart("Line", ["day", "price"], ".scatterlayer .js-line", 3);
  await expectChart("Bar", ["shop", "Rows"], ".barlayer .point", 3);
  await expectChart("Histogram", ["price", "Rows"], ".barlayer .point", 12);
  await expectChart("Box", ["shop", "price"], ".boxlayer path.box", 3);
  await expectChart("Heat map", ["price", "units"], ".heatmaplayer image", 1);

  await chart.getByRole("button", { name: "Bar", exact: true }).click();
  await settled(page);
  await chart.getByRole("combobox", { name: "Y", exact: true }).selectOption("units");
  await chart.getByRole("combobox", { name: "Aggregate" }).selectOption("Sum");
  await expect(chart.locator(".ytitle")).toHaveText("Sum of units");
});

test("a table of totals becomes a titled, stacked chart in a file that stands alone", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  const totals = ["month,shop,sum_revenue", "2024-01-01,a,5", "2024-01-01,b,7", "2024-03-01,a,2"];
  await dropFile(page, "totals.csv", totals.join("\n"));
  await expectStatus(cell(page, "totals"), "ready");
  const chart = await addCell(page, "Chart");
  await expect(chart.locator(".xtick text")).toHaveText(["Jan 2024", "Feb 2024", "Mar 2024"]);
  await expect(chart.locator(".ytitle")).toHaveText("Total revenue");
  await chart.getByRole("button", { name: "Options" }).click();
  await expect(chart.getByRole("combobox", { name: "Bars" })).toHaveValue("stacked");
  await chart.getByRole("textbox", { name: "Title" }).fill("Sales & <b>more</b>");
  await expect(chart.locator(".gtitle")).toHaveText("Sales & <b>more</b>");

  async function save(format: string) {
    await chart.getByRole("button", { name: "Download chart" }).click();
    const saved = page.waitForEvent("download");
    await page.getByRole("menuitem", { name: format }).click();
    return readFile(await (await saved).path());
  }
  expect((await save("PNG")).readUInt32BE(16)).toBe(1920);
  const file = await page.evaluate(
    (text) => {
      const svg = new DOMParser().parseFromString(text, "image/svg+xml");
      const title = svg.querySelector<SVGElement>(".gtitle")!;
      const style = (element: Element) => element.getAttribute("style");
      return { title: title.textContent, font: style(title), paper: style(svg.querySelector("rect")!) };
    },
    String(await save("SVG")),
  );
  expect(file).toEqual({
    title: "Sales & <b>more</b>",
    font: expect.stringMatching(/Arial.*sans-serif/),
    paper: expect.stringContaining("fill: rgb(255, 255, 255)"),
  });

  await chart.getByRole("combobox", { name: "A panel for each" }).selectOption("shop");
  await expect(chart.locator(".annotation-text")).toHaveText(["shop: a", "shop: b"]);
  // Both panels reach to the highest bar, 7.
  await expect(chart.locator(".ytick text").last()).toHaveText(/^[67]$/);
});

test("labels from data are shown as they are written", async ({ page }) => {
  const labels = ["007", "<a href='#x'>link</a>", "a &amp; b", "constructor"];
  await openNotebook(
    page,
    [
      { name: "odd", kind: "data", file: "odd.csv" },
      { name: "bars", kind: "chart", table: "odd", chart: "bar", color: "<b>kind</b>", x: "<b>kind</b>" },
    ],
    { "odd.csv": ["<b>kind</b>,n", ...labels.map((label, n) => `${label},${n}`)].join("\n") },
  );
  const bars = cell(page, "bars");
  await expect(bars.locator(".xtick text")).toHaveText(labels);
  await expect(bars.locator(".legendtext")).toHaveText(labels);
  await expect(bars.locator(".xtitle")).toHaveText("<b>kind</b>");
  await expect(bars.locator(".main-svg a")).toHaveCount(0);
});

test("a million rows are sampled, and the cell says so", async ({ page }) => {
  await openNotebook(page, [
    { name: "big", kind: "sql", query: "select sin(range) as a, cos(range * 3) as b from range(1000000)" },
    { name: "dots", kind: "chart", table: "big" },
  ]);
  await expect(cell(page, "dots")).toContainText("a random 4,000 of 1,000,000 rows");
  await expect(cell(page, "dots").locator(".scatterlayer .point")).toHaveCount(4000);
});
