import { readFileSync } from "node:fs";
import { button, cell, cellNames, downloadFrom, expect, openNotebook, test } from "./support";

test("keys, commands, the outline, Run all and the exports", async ({ page, context }, info) => {
  const notes = Array.from({ length: 46 }, (_, at) => ({
    name: `note${at}`,
    kind: "text",
    text: `Note ${at}`,
  }));
  await openNotebook(
    page,
    [
      { name: "odd", kind: "data", file: "markup.csv" },
      {
        name: "line",
        kind: "sql",
        query: "select range / 10 as x, range / 5 + sin(range) as y from range(40)",
      },
      { name: "fit", kind: "model", table: "line", target: "y", model: "linear" },
      ...notes,
      { name: "last", kind: "chart", table: "line" },
    ],
    { "markup.csv": readFileSync("src/tables/read/fixtures/markup.csv") },
  );
  const outline = page.getByRole("navigation", { name: "Outline" });

  await test.step("the outline follows Run all", async () => {
    await button(page, "Outline").click();
    await expect(outline.getByRole("button", { name: /^fit/ })).toContainText("Not trained");
    await button(page, "Run all").click();
    await expect(outline.getByRole("button", { name: /^fit/ })).toContainText("Trained");
    await downloadFrom(button(cell(page, "fit"), "Export model"));
    await expect(page.getByRole("group", { name: "How to use the model" })).toContainText('"x":');
    await page.screenshot({ path: info.outputPath("outline.png") });
  });

  await test.step("the report has cells that were never in sight, and values stay text", async () => {
    await expect(cell(page, "last").locator(".plot")).toHaveCount(0);
    await button(page, "Commands").click();
    await page.screenshot({ path: info.outputPath("palette.png") });
    const { text } = await downloadFrom(page.getByRole("option", { name: "Export an HTML report" }));
    const report = await context.newPage();
    await report.setContent(text);
    await expect(report.locator("script, [onerror], [onload], img:not([src^='data:'])")).toHaveCount(0);
    await expect(report.locator("section").first()).toContainText("<");
    await expect(report.getByText("R²").first()).toBeVisible();
    expect(
      await report
        .locator("section")
        .last()
        .locator("img")
        .evaluate((image) => image.naturalWidth),
    ).toBeGreaterThan(500);
    await report.screenshot({
      path: info.outputPath("report.png"),
      fullPage: true,
      clip: { x: 0, y: 0, width: 1280, height: 2600 },
    });
    await report.close();
  });

  await test.step("keys", async () => {
    await page.keyboard.press("ControlOrMeta+k");
    await page.getByRole("combobox", { name: "Command" }).fill("go note20");
    await page.keyboard.press("Enter");
    await expect(cell(page, "note20")).toBeFocused();
    await page.keyboard.press("j");
    await expect(cell(page, "note21")).toBeFocused();
    await page.keyboard.press("Alt+ArrowUp");
    await expect.poll(async () => (await cellNames(page)).slice(23, 25)).toEqual(["note21", "note20"]);
    await expect(cell(page, "note21")).toBeFocused();
    await page.keyboard.type("dd");
    await expect(cell(page, "note21")).toHaveCount(0);
    await expect(cell(page, "note20")).toBeFocused();
    await page.keyboard.press("z");
    await expect(cell(page, "note21")).toHaveCount(1);
    await page.keyboard.press("?");
    await expect(page.getByRole("dialog", { name: "Keys" })).toContainText("Delete the cell");
  });
});

test("in a long notebook, the outline leads to a cell that has not been drawn", async ({ page }) => {
  const text = "A line.\n\n".repeat(12);
  await openNotebook(
    page,
    Array.from({ length: 30 }, (_, at) => ({ name: `note${at}`, kind: "text", text })),
  );
  await expect(cell(page, "note0")).toContainText("A line.");
  await expect(cell(page, "note19")).not.toContainText("A line.");
  await button(page, "Outline").click();
  await button(page.getByRole("navigation", { name: "Outline" }), "note20").click();
  await expect(cell(page, "note19")).toContainText("A line.");
  await expect.poll(async () => Math.round((await cell(page, "note20").boundingBox()).y)).toBe(68);
});
