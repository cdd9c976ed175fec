import { readFileSync } from "node:fs";
import { addCell, button, cell, expect, openNotebook, picture, test, trainModel } from "./support";

test("models are compared, a setting is swept, and a row opens as a model", async ({ page }) => {
  await openNotebook(page, [{ name: "birds", kind: "data", file: "birds.csv" }], {
    "birds.csv": readFileSync("gallery/data/penguins.csv"),
  });
  const compare = await addCell(page, "Compare");
  await compare.getByRole("button", { name: "Models and sweeps" }).click();
  await compare
    .getByRole("group", { name: "Random forest" })
    .getByLabel("Sweep a setting")
    .selectOption("trees");
  await compare.getByLabel("Values of Trees").fill("3, 20");
  const wasm = page
    .context()
    .waitForEvent("request", (request) => /assets\/tfjs-backend-wasm.*\.wasm/.test(request.url()));
  await button(compare, "Compare").click();
  await wasm;
  await expect(compare.locator(".cell-status")).toHaveText("Done", { timeout: 60_000 });

  const rows = compare.getByRole("table", { name: "Leaderboard" }).locator("tbody tr");
  await expect(rows.last()).toContainText("Baseline");
  await expect(rows.filter({ hasText: "Neural net" })).toContainText(/(9\d|100)\.\d%/);
  const ties = rows.getByRole("img", { name: "Cannot be told from the best" });
  await expect(ties.first()).toBeVisible();
  await expect(rows.last()).not.toContainText("≈");
  await rows.last().scrollIntoViewIfNeeded();
  await picture(compare, "leaderboard");
  const forest = rows.filter({ hasText: "Trees: 20" });
  const shown = await forest.locator(".score").allInnerTexts();
  await button(forest, "Open").click();

  const model = cell(page, "birds_forest");
  await expect(model).toContainText("Trees: 20");
  await trainModel(model);
  await expect(model).toContainText("On 5 held-out folds");
  await expect(model.getByRole("table", { name: "Scores" }).locator(".score")).toHaveText(shown);
  await expect(model.getByRole("figure", { name: "Permutation importance" })).toContainText("beak_length_mm");
});
