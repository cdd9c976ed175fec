import type { Locator } from "@playwright/test";
import {
  addCell,
  button,
  cell,
  downloadFrom,
  expect,
  expectStatus,
  openNotebook,
  settled,
  test,
} from "./support";

const FILES = {
  "pets.csv": "name,kind,weight\nTom,cat,4\nRex,dog,30\nKit,cat,2\nBo,dog,\nAce,dog,10\nPip,bird,0.5\n",
  "kinds.csv": "kind,legs\ncat,4\ndog,4\n",
};
const DATA = [
  { name: "pets", kind: "data", file: "pets.csv" },
  { name: "kinds", kind: "data", file: "kinds.csv" },
];

const field = (within: Locator, name: string) => within.getByLabel(name, { exact: true });
const columnOf = (within: Locator, position: number) =>
  within.locator(`[role=cell][aria-colindex="${position}"]`);

async function addStep(within: Locator, title: string) {
  await button(within.getByRole("group", { name: "Add a step" }), title).click();
  return within.getByRole("listitem", { name: new RegExp(`^Step \\d+: ${title}`) });
}

test("steps shape a table with forms, and turn into SQL", async ({ page }) => {
  await openNotebook(page, [...DATA, { name: "shaped", kind: "steps", table: "pets" }], FILES);
  const shaped = cell(page, "shaped");

  const filter = await addStep(shaped, "Filter");
  await field(filter, "Column").selectOption("kind");
  await field(filter, "Comparison").selectOption("contains");
  await field(filter, "Column").selectOption("weight");
  await expect(field(filter, "Comparison")).not.toContainText("contains");
  await field(filter, "Comparison").selectOption("is at least");
  await field(filter, "Value").fill("2");
  await expect(filter).toContainText("4 rows");

  const join = await addStep(shaped, "Join");
  await field(join, "With table").selectOption("kinds");
  await expect(field(join, "Column there")).toHaveValue("kind");

  const derive = await addStep(shaped, "Derive");
  await field(derive, "Column name").fill("load");
  await field(derive, "Formula").fill("weight / feet");
  await expect(shaped.getByRole("alert")).toContainText('Step 3: There is no column "feet"');
  await field(derive, "Formula").fill("weight / legs");
  await expect(columnOf(shaped, 5)).toHaveText(["1", "7.5", "0.5", "2.5"]);

  const group = await addStep(shaped, "Group");
  await field(group, "Group by").selectOption("kind");
  await field(group, "Summary").selectOption("Mean");
  await expect(field(group, "Column")).not.toContainText("name");
  await field(group, "Column").selectOption("load");
  await expect(columnOf(shaped, 2)).toHaveText(["0.75", "5"]);

  const limit = await addStep(shaped, "Limit");
  await field(limit, "Rows to keep").fill("1");
  await expect(columnOf(shaped, 2)).toHaveText(["0.75"]);
  await button(limit, "Move step up").click();
  await expect(columnOf(shaped, 2)).toHaveText(["1"]);
  await button(limit, "Remove step").click();
  await expect(columnOf(shaped, 2)).toHaveText(["0.75", "5"]);

  await button(shaped, "Show SQL").click();
  await button(shaped, "Turn into a SQL cell").click();
  await expect(field(shaped, "SQL query")).toContainText("group by kind");
  await settled(page);
  await button(shaped, "Download table").click();
  expect(await downloadFrom(shaped.getByRole("menuitem", { name: "CSV" }))).toEqual({
    name: "shaped.csv",
    text: "\ufeffkind,mean_load\ncat,0.75\ndog,5.0\n",
  });
});

test("a SQL cell completes names, and can only read", async ({ page }) => {
  await openNotebook(page, DATA, FILES);
  await expect(cell(page, "pets").getByRole("columnheader").last()).toContainText("1 missing");
  const query = await addCell(page, "SQL");
  const editor = field(query, "SQL query");

  await editor.fill("");
  await editor.pressSequentially("from pe");
  await page.getByRole("listbox").getByRole("option", { name: /^pets/ }).click();
  await editor.pressSequentially(" p select p.we");
  await page
    .getByRole("listbox")
    .getByRole("option", { name: /^weight/ })
    .click();
  await expect(columnOf(query, 1)).toHaveText(["4", "30", "2", "missing", "10", "0.5"]);

  await editor.fill("drop table pets");
  await expectStatus(query, "error");
  await expect(query.getByRole("alert")).toContainText("can only read");
  await editor.fill("select count(*) from pets");
  await expect(columnOf(query, 1)).toHaveText(["6"]);
});

test("the grid reaches every one of ten million rows", async ({ page }) => {
  await openNotebook(page, [
    { name: "long", kind: "sql", query: "select i::int as i from range(10000000) t(i)" },
  ]);
  const grid = cell(page, "long").getByRole("table");
  const values = columnOf(grid, 1);
  await expect(values.first()).toHaveText("0");

  await grid.hover();
  await page.mouse.wheel(0, 84);
  await expect(values.first()).toHaveText("3");
  await grid.press("End");
  await expect(values.last()).toHaveText("9999999");
  await grid.press("ArrowUp");
  await expect(values.last()).toHaveText("9999998");

  await grid.evaluate((element) => element.scrollTo(0, (element.scrollHeight - element.clientHeight) / 2));
  await expect(values.first()).toHaveText(/^(49999|50000)\d\d$/);
  await expect(grid.getByRole("columnheader")).toBeInViewport();
  await expect(values.first()).toBeInViewport();
  expect(await grid.getByRole("row").count()).toBeLessThan(20);
});

test("the grid draws only the columns in sight", async ({ page }) => {
  const list = Array.from({ length: 1500 }, (_, at) => `i + ${at} as c${at}`);
  await openNotebook(page, [
    { name: "wide", kind: "sql", query: `select ${list.join(", ")} from range(20) t(i)` },
  ]);
  const grid = cell(page, "wide").getByRole("table");
  await grid.evaluate((element) => element.scrollTo(element.scrollWidth, 0));
  await expect(columnOf(grid, 1500).first()).toHaveText("1499");
  await expect(grid.getByRole("img", { name: "Histogram from 1499 to 1518" })).toBeVisible();
  expect(await grid.getByRole("columnheader").count()).toBeLessThan(20);
});
