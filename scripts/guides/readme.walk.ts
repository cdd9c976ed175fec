import { readFileSync } from "node:fs";
import { button, cell, dropFile, expect, test, trainModel } from "../../e2e/support";

test.use({ viewport: { width: 1200, height: 1030 } });

test("the README's picture", async ({ page }) => {
  await dropFile(page, "penguins.csv", readFileSync("gallery/data/penguins.csv"));
  await button(page, "Train a model").click();
  const model = cell(page, "penguins_model");
  await model.getByRole("combobox", { name: "Predict", exact: true }).selectOption("species");
  await trainModel(model);
  await model.evaluate((element) => scrollBy(0, element.getBoundingClientRect().top - 68));
  await page.mouse.move(0, 0);
  await expect(model.locator(".scatterlayer .trace").first()).toBeAttached();
  await expect(model.locator("[data-metric=accuracy]")).toBeInViewport();
  await page.screenshot({ path: "docs/screenshot.png" });
});
