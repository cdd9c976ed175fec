import type { Locator } from "@playwright/test";
import {
  button,
  cell,
  cellNames,
  downloadFrom,
  expect,
  picture,
  expectCells,
  openNotebook,
  settled,
  test,
  trainModel,
} from "./support";
import { expectAccessible } from "./support/inspect";

const LONG = `It's a "long" story. ${"And so it goes on. ".repeat(40)}The end.`;
const CSV = `name,"kind, of pet",weight,born,story
Tom,cat,4,2020-01-05,"${LONG.replaceAll('"', '""')}"
Rex,dog,30,2020-01-20,=1+1
Kit,Cat ,2,2021-03-01,short
Bo,dog,,2021-03-09,
Ace,dog,10,,short
Pip,"bird, small",1,2022-07-01,short
Max,cat,21,2022-08-01,short
`;

const columnOf = (within: Locator, position: number) =>
  within.locator(`[role=cell][aria-colindex="${position}"]`);

async function choose(within: Locator, column: string, item: string) {
  await button(within.getByRole("table"), column).click();
  await within.getByRole("menuitem", { name: item }).click();
  return within.getByRole("dialog");
}

test.beforeEach(({ page }) =>
  openNotebook(page, [{ name: "pets", kind: "data", file: "pets.csv" }], { "pets.csv": CSV }),
);

test("a header's menu adds steps below, and each can be undone", async ({ page }) => {
  const [pets, shaped] = [cell(page, "pets"), cell(page, "pets_shaped")];
  const filter = await choose(pets, "kind, of pet", "Filter…");
  await filter.getByRole("checkbox", { name: "bird, small 1" }).check();
  await expectAccessible(page, "the filter");
  await picture(pets, "filter");
  await button(filter, "Leave these out").click();
  await expect(columnOf(shaped, 1)).toHaveText(["Tom", "Rex", "Kit", "Bo", "Ace", "Max"]);

  await choose(pets, "story", "Drop column");
  await expect(shaped.getByRole("columnheader")).toHaveCount(4);
  await expectCells(page, ["pets", "pets_shaped"]);

  const rename = await choose(shaped, "kind, of pet", "Rename…");
  await page.keyboard.type("kind");
  await page.keyboard.press("Enter");
  await expect(rename).toBeHidden();
  await choose(shaped, "kind", "Recode values");
  await button(shaped, 'Merge 1 near-duplicate: "Cat" into "cat"').click();
  await expect(columnOf(shaped, 2)).toHaveText(["cat", "dog", "cat", "dog", "dog", "cat"]);

  await button(await choose(shaped, "weight", "Fill missing…"), "Add step").click();
  await expect(columnOf(shaped, 3)).toHaveText(["4", "30", "2", "10", "10", "21"]);
  const cast = await choose(shaped, "weight", "Change type…");
  await cast.getByLabel("New type").selectOption("whole numbers");
  await button(cast, "Add step").click();
  await expect(shaped.getByRole("columnheader").nth(2)).toContainText("integer");

  const group = await choose(shaped, "born", "Group by…");
  await picture(pets, "group");
  await button(group, "Add step").click();
  await expect(columnOf(shaped, 1)).toHaveText(["2020-01-01", "2021-03-01", "2022-08-01", "missing"]);
  await picture(pets, "steps");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(columnOf(shaped, 1)).toHaveCount(6);

  // The cell below has lost this column, so it cannot take the step.
  await choose(pets, "story", "Recode values");
  await choose(pets, "weight", "Chart this column");
  await expect(cell(page, "pets_chart").getByRole("combobox", { name: "X", exact: true })).toHaveValue(
    "weight",
  );
  await choose(pets, "weight", "Predict this column");
  await expect(cell(page, "pets_model").getByRole("combobox", { name: "Predict", exact: true })).toHaveValue(
    "weight",
  );
  expect(await cellNames(page)).toHaveLength(5);
});

test("sorting and searching only look, until they are kept", async ({ page }) => {
  const pets = cell(page, "pets");
  await choose(pets, "weight", "Sort descending");
  await expect(columnOf(pets, 3)).toHaveText(["30", "21", "10", "4", "2", "1", "missing"]);
  await button(pets, "Search rows").click();
  await page.keyboard.type("CAT");
  await expect(columnOf(pets, 1)).toHaveText(["Max", "Tom", "Kit"]);
  await expectCells(page, ["pets"]);
  await button(pets.getByRole("table"), "born").click();
  await expectAccessible(page, "a header's menu");
  await picture(pets, "menu");
  await page.keyboard.press("Escape");
  await button(pets, "Download table").click();
  const { text } = await downloadFrom(pets.getByRole("menuitem", { name: "CSV" }));
  expect(text.match(/^\w+(?=,)/gm)).toEqual(["Max", "Tom", "Kit"]);

  await button(pets, "Keep as a step").click();
  await expect(columnOf(cell(page, "pets_shaped"), 1)).toHaveText(["Max", "Tom", "Kit"]);
  await expect(columnOf(pets, 1)).toHaveCount(7);
});

test("the pointer filters by the histogram, resizes, selects and reads", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const pets = cell(page, "pets");
  async function drag(from: Locator, across: number, by: number, down = 0) {
    await from.hover();
    const { x, y, width, height } = (await from.boundingBox())!;
    await page.mouse.move(x + width * across, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width * across + by, y + height / 2 + down, { steps: 3 });
    await page.mouse.up();
  }
  const histogram = pets.getByRole("img", { name: "Histogram from 1 to 30" });
  await histogram.click();
  const first = pets.getByRole("columnheader").first();
  const { width } = (await first.boundingBox())!;
  await drag(first.locator(".grid-edge"), 0.5, 60);
  expect((await first.boundingBox())!.width).toBeCloseTo(width + 60, -1);

  await drag(columnOf(pets, 4).nth(1), 0.9, 60, 56);
  await page.keyboard.press("ControlOrMeta+c");
  await expect(page.getByText("Copied 6 values.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    "2020-01-20\t'=1+1\n2021-03-01\tshort\n2021-03-09\t",
  );
  await picture(pets, "range");
  await columnOf(pets, 5).first().dblclick();
  await expect(pets.getByRole("dialog")).toContainText(LONG);
  await page.keyboard.press("Escape");

  await expectCells(page, ["pets"]);
  await drag(histogram, 0.5, 300);
  await expect(columnOf(cell(page, "pets_shaped"), 1)).toHaveText(["Rex", "Max"]);
});

test("all of it works by keyboard", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const pets = cell(page, "pets");
  const grid = pets.getByRole("table");
  const press = async (keys: string) => {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
  };
  await expect(columnOf(pets, 1)).toHaveCount(7);
  await grid.focus();
  await press("Enter ArrowRight ArrowRight Alt+ArrowDown");
  await expect(pets.getByRole("menuitem", { name: "Sort ascending" })).toBeFocused();
  await press("Enter");
  await expect(columnOf(pets, 1).first()).toHaveText("Pip");
  await expect(grid).toBeFocused();

  await press("Enter ArrowUp Shift+ArrowDown Shift+ArrowRight ControlOrMeta+c");
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe("name\tkind, of pet\nPip\tbird, small");
  const { width } = (await columnOf(pets, 2).first().boundingBox())!;
  await press("+");
  expect((await columnOf(pets, 2).first().boundingBox())!.width).toBe(width + 40);
  await expectAccessible(page, "a selection");

  await press("ArrowRight ArrowUp Enter");
  await expect(pets.getByRole("menuitem", { name: "Sort ascending" })).toBeFocused();
  await press("ArrowDown ArrowDown Enter");
  await expect(pets.getByLabel("From", { exact: true })).toBeFocused();
  await press("3 Tab 1 0 Enter");
  await expect(columnOf(cell(page, "pets_shaped"), 1)).toHaveText(["Tom", "Ace"]);
});

test("a formula's correction is one click away, and coefficients sort", async ({ page }) => {
  await openNotebook(page, [
    {
      name: "rows",
      kind: "sql",
      query: 'select i as a, i * i % 7 as b, 3 * a - 20 * b + 5 + i % 2 as "Unit Price" from range(30) r(i)',
    },
    {
      name: "more",
      kind: "steps",
      table: "rows",
      steps: [{ kind: "derive", name: "label", formula: '=IF(Unit Prise > 0; "gain"; "loss")' }],
    },
    {
      name: "line",
      kind: "model",
      table: "rows",
      target: "Unit Price",
      features: ["a", "b"],
      model: "linear",
    },
  ]);
  const more = cell(page, "more");
  await expect(more.getByRole("alert")).toContainText('Did you mean "Unit Price"?');
  await picture(more, "formula");
  await button(more, 'Use =IF([Unit Price] > 0; "gain"; "loss")').click();
  await expect(columnOf(more, 4).first()).toHaveText("gain");
  await expect(more.getByLabel("Formula")).toContainText("[Unit Price]");
  await settled(page);

  const line = cell(page, "line");
  await trainModel(line);
  await line.first().click();
  const coefficients = line.getByRole("table", { name: "Coefficients" });
  await button(coefficients, "Estimate").click();
  await expect(coefficients.getByRole("rowheader")).toHaveText(["b", "a", /intercept/i]);
  await picture(line, "coefficients");
});
