import { button, cell, expect, expectStatus, openTab, settled, test } from "./support";

const WIDTH = 390;
test.use({ viewport: { width: WIDTH, height: 780 }, isMobile: true, hasTouch: true });

/** A phone widens its layout to hold a page that is too wide, so the window is no measure. */
const expectToFit = (page) =>
  expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(WIDTH);

test("a phone reads a notebook, trains and tries a row", async ({ page }) => {
  await expect(page.locator(".gallery")).toBeVisible();
  await expectToFit(page);
  await page
    .locator(".gallery")
    .getByRole("button", { name: /^Penguins/ })
    .tap();
  await expectStatus(cell(page, "measured"), "ready");
  await settled(page);
  await expectToFit(page);

  const net = cell(page, "species_model");
  await cell(page, "predictions").scrollIntoViewIfNeeded();
  for (const name of ["Run all", "Download notebook", "Notebooks"])
    await expect(button(page, name)).toBeInViewport({ ratio: 1 });
  await button(page, "Run all").tap();
  await expect(net.locator(".cell-status")).toHaveText("Trained");

  for (const name of await net.getByRole("tab").allInnerTexts()) {
    await openTab(net, name);
    await expectToFit(page);
  }

  await openTab(net, "Try a row");
  const row = net.getByRole("group", { name: "Try a row" });
  await row.getByLabel("island").selectOption("Dream");
  for (const [species, beak] of Object.entries({ Adelie: "34", Chinstrap: "55" })) {
    await row.getByLabel("beak_length_mm").fill(beak);
    await expect(row.getByLabel("Prediction", { exact: true })).toContainText(species);
  }
});
