import type { Page } from "@playwright/test";
import { button, cell, expect, expectCells, openNotebook, picture, test } from "./support";
import { expectAccessible, showIn } from "./support/inspect";

const manualOf = (page: Page) => page.getByRole("dialog", { name: "Manual" });
const heading = (page: Page, name: string) => manualOf(page).getByRole("heading", { name, exact: true });

async function expectAt(page: Page, name: string) {
  await expect(heading(page, name)).toBeFocused();
  await expect(heading(page, name)).toBeInViewport();
}

test("the manual opens from the page, a cell, a step and Commands", async ({ page }) => {
  const manual = manualOf(page);

  await test.step("links, search and Back, by keyboard", async () => {
    await button(page, "Manual").press("Enter");
    await expectAt(page, "The Modelpad manual");
    await expectAccessible(page, "the front page");
    await picture(manual, "front");
    await manual.getByRole("link", { name: "Installing and hosting" }).press("Enter");
    await manual.getByRole("link", { name: "what keeps that safe" }).press("Enter");
    await expectAt(page, "Safety");
    await button(manual, "Back").press("Enter");
    await expect(heading(page, "Installing and hosting")).toBeFocused();
    await manual.getByRole("searchbox").fill("typed tables");
    await picture(manual, "search");
    await page.keyboard.press("Enter");
    await expectAt(page, "Typed tables");
    await page.keyboard.press("Escape");
    await expect(manual).toBeHidden();
    await expect(button(page, "Manual")).toBeFocused();
  });

  await test.step("a cell and a step, with the manual beside them", async () => {
    await openNotebook(page, [
      { name: "numbers", kind: "sql", query: "select * from range(3)" },
      { name: "few", kind: "steps", table: "numbers", steps: [{ kind: "limit" }] },
    ]);
    await button(cell(page, "numbers"), "Cell actions").click();
    await page.getByRole("menuitem", { name: "Help" }).click();
    await expectAt(page, "SQL");
    await button(manual, "Keep the manual beside the notebook").click();
    await button(cell(page, "few"), "Help").click();
    await expectAt(page, "Rows");
    await picture(manual, "beside");
    await page.keyboard.press("Escape");
    await expect(manual).toBeHidden();
  });

  await test.step("Commands, on a phone in the dark", async () => {
    await page.setViewportSize({ width: 390, height: 800 });
    await showIn(page, "dark");
    await picture(manual, "phone-notebook");
    await button(page, "Commands").click();
    await page.getByRole("combobox", { name: "Command" }).fill("changing a type");
    await page.getByRole("option", { name: /^Manual: .*Changing a type/ }).click();
    await expectAt(page, "Changing a type");
    expect(await manual.locator(".manual-body").evaluate((body) => body.scrollWidth)).toBeLessThanOrEqual(
      390,
    );
    await expectAccessible(page, "a page of tables");
    await picture(manual, "phone");
  });
});

test("a guide opens its data with one click, and stays beside it", async ({ page, context }) => {
  const manual = manualOf(page);
  await button(page, "Follow a guide").click();
  await manual.getByRole("link", { name: "Price houses" }).click();
  for (const image of await manual.locator("img").all()) await image.evaluate((each) => each.decode());
  await expectAccessible(page, "a guide");
  await picture(manual, "guide");

  await button(manual, "Open the data in a new notebook").click();
  await expect(cell(page, "houses")).toContainText("500 rows");
  await button(manual, "Add this file to the notebook").click();
  await expectCells(page, ["houses", "for_sale"]);
  await button(cell(page, "houses"), "Train a model").click();
  await expect(cell(page, "houses_model")).toContainText("Learns to predict Price");
  const [notebook, beside] = [await cell(page, "houses").boundingBox(), await manual.boundingBox()];
  expect(notebook.x + notebook.width).toBeLessThan(beside.x);
  await picture(manual, "guide-beside");

  const tab = await context.newPage();
  await tab.goto(`./${await manual.getByRole("link", { name: "ranges", exact: true }).getAttribute("href")}`);
  await expectAt(tab, "Ranges");
});
