import { addCell, cell, expect, openNotebook, test } from "./support";

test("a pasted table gets suggested keys, and a later edit breaks one", async ({ page }) => {
  await openNotebook(page, [
    { name: "towns", kind: "sql", query: "from (values (1, 'Lyon'), (2, 'Rome')) v(id, name)" },
    { name: "shops", kind: "typed", columns: [{ name: "a" }], rows: [[""]] },
  ]);
  const shops = cell(page, "shops");
  await shops.getByLabel("Name of column 1").evaluate((input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "shop\ttown_id\r\nA\t1\r\nB\t1\r\nC\t\r\n");
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(shops.getByLabel("Type of column 2")).toContainText("integer (detected)");

  const keys = await addCell(page, "Keys");
  await keys.getByRole("button", { name: "Accept all 3 suggestions" }).click();
  await expect(keys.locator(".keys-check")).toHaveText(["Holds", "Holds", "Holds"]);
  await expect(keys.getByRole("img", { name: "2 tables and 1 link" })).toBeVisible();

  await shops.getByLabel("Row 3, column 2").press("Enter");
  await page.keyboard.type("9");
  await expect(keys.locator(".keys-check")).toHaveText([
    "Holds",
    "1 row with a missing or repeated key",
    '1 row with no match in "towns"',
  ]);
  await keys.getByRole("button", { name: "Show rows" }).last().click();
  await expect(keys.getByRole("cell", { name: "9", exact: true })).toBeVisible();
});
