import type { Locator } from "@playwright/test";
import {
  button,
  cell,
  downloadFrom,
  dropFile,
  dropFiles,
  expect,
  expectCells,
  expectStatus,
  jobFile,
  needsJobs,
  picture,
  test,
  trainModel,
} from "./support";

const rowsOf = (csv: string) =>
  csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));

needsJobs();

async function trainLogistic(table: Locator, name: string, target: string) {
  await button(table, "Train a model").click();
  const model = cell(table.page(), name);
  await model.getByRole("combobox", { name: "Predict", exact: true }).selectOption(target);
  await model.getByRole("combobox", { name: "Model", exact: true }).selectOption("logistic");
  await trainModel(model);
  return model;
}

test("enter a contest: derive, train, predict with the same steps, and download two columns", async ({
  page,
}) => {
  await dropFiles(page, {
    "train.csv": jobFile("titanic/train.csv"),
    "test.csv": jobFile("titanic/test.csv"),
  });
  await button(cell(page, "train"), "Shape").click();
  const shaped = cell(page, "train_shaped");
  await button(shaped.getByRole("group", { name: "Add a step" }), "Derive").click();
  await shaped.getByLabel("Column name").fill("FamilySize");
  await shaped.getByLabel("Formula").fill("=SibSp + Parch + 1");
  await expect(shaped).toContainText("891 rows × 13 columns");
  await picture(shaped, "derived");
  const model = await trainLogistic(shaped, "train_shaped_model", "Survived");

  await button(model, "Predict a table").click();
  const predictions = cell(page, "predictions");
  await expect(predictions.getByRole("combobox", { name: "Table", exact: true })).toHaveValue("test");
  await expect(predictions).toContainText('"test" has not been through');
  await picture(predictions, "offer");
  await button(predictions, "Apply the same steps").click();
  await expect(predictions).toContainText("418 rows");
  await expect(button(predictions, "Apply the same steps")).toBeHidden();
  await picture(predictions, "predicted");

  await button(predictions, "Download table").click();
  await page.getByRole("menuitem", { name: "Some columns…" }).click();
  const dialog = page.getByRole("dialog");
  for (const name of ["PassengerId", "prediction"]) await dialog.getByLabel("Columns").selectOption(name);
  await dialog.getByLabel("Heading for prediction").fill("Survived");
  await picture(dialog, "download");
  const [header, ...entry] = rowsOf(
    (await downloadFrom(button(dialog, "Download CSV"))).text.replace(/^\uFEFF/, ""),
  );
  expect(header).toEqual(["PassengerId", "Survived"]);
  expect(entry.map(([id]) => Number(id))).toEqual(Array.from({ length: 418 }, (_, at) => 892 + at));
  // Most women lived, and most men did not.
  const isWoman = rowsOf(jobFile("titanic/test.csv"))
    .slice(1)
    .map((row) => row.includes("female"));
  expect(entry.filter(([, lived], row) => lived === String(Number(isWoman[row]))).length).toBeGreaterThan(
    340,
  );

  await shaped.getByLabel("Formula").fill("SibSp + Parch");
  await expect(predictions).toContainText("These predictions are out of date");
  await trainModel(model);
  await expect(button(predictions, "Apply the same steps")).toBeVisible();
  await expect(predictions).not.toContainText("out of date");
});

test("next month's file is offered Replace or Predict, and what changed is named", async ({ page }) => {
  const churn = jobFile("telco-churn.csv");
  const next = churn
    .replace("MonthlyCharges", "Monthly Charges")
    .replace("PaymentMethod", "PaymentMethods")
    .replaceAll("Fiber optic", "Fibre");
  await dropFile(page, "churn.csv", churn);
  const model = await trainLogistic(cell(page, "churn"), "churn_model", "Churn");

  await dropFile(page, "february.csv", next);
  const february = cell(page, "february");
  await expect(february).toContainText('"MonthlyCharges" is now called "Monthly Charges" (7,043 rows)');
  await expect(february).toContainText('new value "Fibre" in 3,096 rows, and no longer "Fiber optic"');
  await picture(february, "offer");
  await button(february, "Predict with churn_model").click();
  const predictions = cell(page, "predictions");
  await expectStatus(predictions, "ready");
  await expect(predictions).toContainText(
    '"PaymentMethods" as "PaymentMethod" and "Monthly Charges" as "MonthlyCharges"',
  );
  await expect(predictions).toContainText('does not know in 3,096 rows ("Fibre")');
  await expect(predictions.getByLabel("Column for PaymentMethod")).toHaveValue("PaymentMethods");
  await picture(predictions, "predicted");

  await button(predictions, 'Read it as "Fiber optic"').click();
  await expect(predictions).toContainText(
    'In 3,096 rows of "InternetService", read "Fibre" as "Fiber optic"',
  );
  await expect(predictions).not.toContainText("does not know");
  await picture(predictions, "mended");

  await dropFile(page, "churn.csv", next);
  await button(cell(page, "churn_2"), "Replace churn").click();
  await expectCells(page, ["churn", "churn_model", "february", "predictions"]);
  await expect(cell(page, "churn")).toContainText("churn (2).csv");
  await picture(model, "replaced");
  await expect(model).toContainText("have changed since");
  await expect(predictions).toContainText("These predictions are out of date");

  await page.keyboard.press("Control+z");
  await expectCells(page, ["churn", "churn_model", "february", "predictions", "churn_2"]);
  await expect(predictions).not.toContainText("out of date");
});
