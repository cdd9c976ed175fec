import { cell, expect, openNotebook, test } from "./support";

const sql = (name, query) => ({ name, kind: "sql", query });
const field = (within, name) => within.getByLabel(name, { exact: true });

test("steps are found by search, pair close rows, and ask before a join explodes", async ({ page }) => {
  await openNotebook(page, [
    sql(
      "towns",
      "from (values ('Paris', 48.857, 2.352), ('London', 51.507, -0.128), ('Rome', 41.9, 12.5)) v(town, lat, lon)",
    ),
    sql("ones", "select true as k from range(3200)"),
    { name: "near", kind: "steps", table: "towns" },
    { name: "huge", kind: "steps", table: "ones", steps: [{ kind: "product", table: "." }] },
  ]);
  const near = cell(page, "near");
  await near.getByRole("button", { name: "All steps" }).click();
  await field(near, "Search steps").fill("haversine");
  await page.keyboard.press("Enter");
  await field(near, "With table").selectOption("itself");
  await field(near, "Distance").selectOption("haversine");
  await expect(field(near, "Columns here")).not.toContainText("town");
  await field(near, "Columns here").selectOption("lat");
  await field(near, "Columns here").selectOption("lon");
  await field(near, "Greatest distance").fill("400");
  await expect(near.locator('[role=cell][aria-colindex="4"]')).toHaveText(["London"]);
  await expect(near.locator('[role=cell][aria-colindex="7"]')).toHaveText([/^343\./]);
  await expect(field(near, "Go ahead anyway")).toHaveCount(0);

  const huge = cell(page, "huge");
  await expect(huge.getByRole("alert")).toContainText("10,240,000 rows");
  await expect(field(huge, "Go ahead anyway")).toBeVisible();
});
