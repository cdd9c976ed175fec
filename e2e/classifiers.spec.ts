import { readFileSync } from "node:fs";
import { button, expect, openModel, openTab, saved, test, trainModel } from "./support";

const csv = readFileSync("src/models/classifiers/fixtures/rows.csv", "utf8");

test("a logistic regression shows its coefficients, curves and the rows it got wrong", async ({ page }) => {
  const model = await openModel(page, csv, {
    name: "fit",
    model: "logistic",
    target: "bought",
    features: ["age", "income", "noise", "region", "dose"],
    validation: { kind: "none" },
  });
  await model.getByRole("button", { name: /^Settings/ }).click();
  await model.getByLabel("Eliminate features").check();
  await trainModel(model);
  await expect(model.getByRole("table", { name: "Coefficients" })).toContainText("region=west");
  await openTab(model, "Elimination");
  await expect(model.getByRole("table", { name: "Elimination steps" })).toContainText("Removed dose");
  await button(model, "More scores").click();
  expect(Number(await model.locator("[data-metric=auc] .score").innerText())).toBeGreaterThan(0.5);
  await saved(page);

  await page.reload();
  await openTab(model, "Errors");
  await model.getByRole("button", { name: /^Scores by class/ }).click();
  await expect(model.getByRole("figure", { name: "ROC curves" }).locator(".scatterlayer .trace")).toHaveCount(
    2,
  );
  const missed = model.getByTitle(/"no" predicted as "yes"/);
  await missed.getByRole("button").click();
  const actual = model.getByRole("table", { name: /^Chosen rows/ }).getByRole("cell", { name: /^(yes|no)$/ });
  await expect(actual).toHaveText(Array(Math.min(10, Number(await missed.innerText()))).fill("no"));
});
