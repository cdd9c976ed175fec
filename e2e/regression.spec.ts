import { readFileSync } from "node:fs";
import { cell, expect, openNotebook, openTab, test, trainModel } from "./support";

test("a regression shows its summary and plots, and predicts with intervals", async ({ page }) => {
  await openNotebook(
    page,
    [
      { name: "rows", kind: "data", file: "rows.csv" },
      {
        name: "fit",
        kind: "model",
        table: "rows",
        target: "y",
        features: ["a", "b", "g", "noise"],
        validation: { kind: "none" },
      },
      { name: "predicted", kind: "predict", model: "fit", table: "rows" },
    ],
    { "rows.csv": readFileSync("src/models/linear/fixtures/rows.csv", "utf8") },
  );
  const fit = cell(page, "fit");
  await fit.getByRole("combobox", { name: "Model" }).selectOption("linear");
  await fit.getByRole("button", { name: /^Settings/ }).click();
  await fit.getByRole("combobox", { name: "Select terms" }).selectOption("backward");
  await trainModel(fit);

  await expect(fit.getByRole("table", { name: "Coefficients" }).getByRole("rowheader")).toHaveText([
    "(Intercept)",
    "a",
    "b",
    "g=north",
    "g=south",
  ]);
  await expect(fit.getByRole("figure", { name: "Selection path" })).toContainText("− noise");
  await expect(fit.getByRole("figure", { name: "Normal Q-Q" }).locator(".point")).toHaveCount(60);
  await fit.getByRole("button", { name: /^Correlations/ }).click();
  await expect(fit.getByRole("figure", { name: "Correlation matrix" })).toContainText("1.00");
  await openTab(fit, "Try a row");
  await expect(fit.getByRole("group", { name: "Try a row" })).toContainText(
    /95% prediction interval: [\d.]+ to [\d.]+/,
  );
  await expect(cell(page, "predicted").getByText("prediction_upper")).toBeVisible();
});
