import { addCell, cell, expect, expectStatus, openNotebook, test } from "./support";

test("a math cell is written with completion, follows a rename, and can be stopped", async ({ page }) => {
  await openNotebook(page, [
    { name: "cars", kind: "sql", query: "from (values (1, 2), (3, 4)) v(weight, mpg)" },
  ]);
  const math = await addCell(page, "Math");
  const editor = math.getByRole("textbox", { name: "Expressions" });
  await editor.pressSequentially('A = matrix(cars, "we');
  await page.getByRole("option", { name: "weight" }).click();
  await editor.pressSequentially('", "mpg")\ninv(fraction(A\' * A))');
  await editor.press("Control+Enter");
  const inverse = math.locator(".math-line").nth(1);
  await expect(inverse.getByRole("cell")).toHaveText(["5", "-7/2", "-7/2", "5/2"]);
  await inverse.getByRole("button", { name: "Show as a heat map" }).click();
  await expect(inverse.getByRole("img", { name: "Heat map from -5 to 5" })).toBeVisible();

  await math.getByRole("button", { name: "Functions" }).click();
  await math.getByLabel("Search functions").fill("determinant");
  await math.getByRole("button", { name: "det([1, 2; 3, 4])" }).click();
  await expect(math.locator(".math-value code")).toHaveText("-2");

  const name = cell(page, "cars").getByLabel("Cell name");
  await name.fill("my cars");
  await name.press("Enter");
  await expect(editor).toContainText("matrix(`my cars`,");

  await editor.fill("map(1:1e6, x -> sum(1:1e6))");
  await math.getByRole("button", { name: "Stop" }).click();
  await expectStatus(math, "stopped");
  await editor.fill("6 * 7\n[1, 2] * [1, 2, 3]");
  await expect(math.locator(".math-value code")).toHaveText("42");
  await expect(math).toContainText("Line 2: Cannot multiply");
});
