import {
  button,
  downloadFrom,
  dropFile,
  expect,
  openModel,
  openTab,
  picture,
  test,
  trainModel,
} from "./support";
import { expectAccessible } from "./support/inspect";

/** The shop is busy from 17:00, except in the north. One row in 25 says otherwise. */
const VISITS = [
  "code,when,region,busy",
  ...Array.from({ length: 600 }, (_, row) => {
    const when = new Date(Date.UTC(2024, 0, 1, 7 * row));
    const region = ["north", "south", "east", "west", "west"][row % 5];
    const busy = (when.getUTCHours() >= 17 && region !== "north") !== (row % 25 === 3);
    return `v${row + 1},${when.toISOString().slice(0, 19)},${region},${busy ? "often" : "seldom"}`;
  }),
].join("\n");

test("a classifier is questioned: its effects, one row, and its file alone", async ({ page }) => {
  const model = await openModel(page, VISITS, {
    name: "fit",
    model: "boosting",
    target: "busy",
    importance: false,
  });
  await trainModel(model);

  await test.step("the work can be stopped, and importance is worked out late", async () => {
    // Workers that are asked for importance hear nothing, until this is undone.
    const release = await page.evaluateHandle(() => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (...args) {
        if (args[0].path?.[0] !== "lateImportance") post.apply(this, args as never);
      };
      return () => (Worker.prototype.postMessage = post);
    });
    await openTab(model, "Why");
    await button(model, "Stop").click();
    await expect(model).toContainText("Stopped working out which columns matter.");
    await release.evaluate((undo) => void undo());
    await button(model, "Start again").click();
    await expect(model.getByRole("figure", { name: "Permutation importance" })).toContainText("region");
  });

  await test.step("a date has an effect for each of its parts", async () => {
    await expect(model.getByRole("list", { name: "Main effects" })).toContainText(
      /region: \w+ puts it .* higher than north/,
    );
    await model.getByRole("combobox", { name: "Effect of" }).selectOption("hour of when");
    await expect(
      model.getByRole("figure", { name: "Effect of hour of when on the chance of often" }).locator(".point"),
    ).toHaveCount(24);
    await expectAccessible(page, "the Why tab");
    await model.getByRole("searchbox", { name: "code" }).scrollIntoViewIfNeeded();
    await picture(model, "hours");
  });

  await test.step("a count of the confusion matrix leads to a row's reasons", async () => {
    await openTab(model, "Errors");
    await model
      .getByTitle(/"often" predicted as "often"/)
      .getByRole("button")
      .click();
    await model
      .getByRole("button", { name: /^Explain row/ })
      .first()
      .click();
    const row = model.getByRole("region", { name: "One row explained" });
    await expect(row.getByRole("heading")).toHaveText(/^code v\d+$/);
    await expect(row.getByRole("row").nth(1)).toContainText(/^when is .*\+[\d.]+ points/);
    await expectAccessible(page, "an explained row");
    await picture(model, "row");
  });

  await test.step("an imported model explains what is typed", async () => {
    const file = await downloadFrom(button(model, "Export model"));
    await dropFile(page, file.name, file.text);
    const imported = page.locator("[data-kind=imported]");
    await imported.getByLabel("when").fill("2024-03-01T19:00");
    await imported.getByRole("combobox", { name: "region" }).selectOption({ label: "north" });
    await imported.getByRole("button", { name: /^Why this answer/ }).click();
    await expect(
      imported.getByRole("table", { name: "Contributions to the chance of seldom" }),
    ).toContainText(/region is north\s*\+/);
    await openTab(imported, "Why");
    await expect(imported.getByRole("list", { name: "Main effects" })).toContainText("hour of when");
    await expect(imported.getByRole("figure").locator(".point").first()).toBeVisible();
    await imported.getByRole("figure").scrollIntoViewIfNeeded();
    await picture(imported, "imported");
  });
});
