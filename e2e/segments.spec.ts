import {
  cell,
  downloadFrom,
  dropFile,
  expect,
  expectStatus,
  openNotebook,
  openTab,
  settled,
  test,
} from "./support";
import { jobFile, needsJobs, picture } from "./support/jobs";

test("customers fall into segments, with a map and what sets each apart", async ({ page }) => {
  needsJobs();
  await dropFile(page, "mall.csv", jobFile("mall-customers.csv"));
  await cell(page, "mall").getByRole("button", { name: "Find segments" }).click();
  const segments = cell(page, "mall_segments");
  const press = (name: string) => segments.getByRole("button", { name }).click();
  const descriptions = segments
    .getByRole("list", { name: "What sets each cluster apart" })
    .getByRole("heading");

  await expect(segments).toContainText('Left out: "CustomerID"');
  await expect(segments.locator(".scatterlayer .point")).toHaveCount(200);
  await expect(
    descriptions.filter({ hasText: /high Annual_Income/ }).filter({ hasText: /high Spending_Score/ }),
  ).toHaveCount(1);
  await picture(segments, "segments");

  // By income and spending alone, this table is known for its five segments.
  await press("Features");
  for (const name of ["Genre", "Age"]) await segments.getByRole("checkbox", { name, exact: true }).uncheck();
  await expect(segments).toContainText('5 clusters by "Annual_Income" and "Spending_Score"');
  await expect(descriptions.first()).toHaveText("near the average in every column");
  await expect(segments.getByRole("listitem").first()).toContainText("81 rows");

  await segments.getByRole("textbox", { name: "Clusters" }).fill("3");
  await expect(descriptions).toHaveCount(3);
  await segments.getByRole("combobox", { name: "Map" }).selectOption("UMAP");
  await expect(segments.locator(".xtitle")).toHaveText("UMAP1");
  await openTab(segments, "Components");
  await expect(segments.getByRole("row", { name: /Variance explained/ })).toContainText("50.5%");

  await press("Export");
  const model = await downloadFrom(page.getByRole("menuitem", { name: "Clusters" }));
  await segments.getByRole("combobox", { name: "Method" }).selectOption("Hierarchical");
  await openTab(segments, "Tree");
  await expect(segments.locator(".legendtext")).toHaveText(["1", "2", "3"]);

  await dropFile(page, model.name, model.text);
  await dropFile(page, "new.csv", "Annual_Income,Spending_Score\n90,90\n");
  await expectStatus(cell(page, "new"), "ready");
  await page.locator("[data-kind=imported]").getByRole("button", { name: "Predict a table" }).click();
  await settled(page);
  await expect(cell(page, "predictions")).toContainText("probability_3");
});

test("a long clustering can be stopped", async ({ page }) => {
  await openNotebook(page, [
    { name: "t", kind: "sql", query: "select sin(range) as a, cos(range * 3) as b from range(3000)" },
    { name: "c", kind: "cluster", table: "t" },
  ]);
  await cell(page, "c").getByRole("combobox", { name: "Map" }).selectOption("UMAP");
  await cell(page, "c").getByRole("button", { name: "Stop" }).click();
  await expectStatus(cell(page, "c"), "stopped");
  await cell(page, "c").getByRole("combobox", { name: "Map" }).selectOption("PCA");
  await expectStatus(cell(page, "c"), "ready");
});
