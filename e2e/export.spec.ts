import { readFileSync } from "node:fs";
import { button, downloadFrom, expect, openModel, picture, test, trainModel } from "./support";

const cars = JSON.parse(readFileSync("node_modules/vega-datasets/data/cars.json", "utf8"));
const COLUMNS = ["Horsepower", "Year", "Origin", "Miles_per_Gallon"];
const csv = [COLUMNS, ...cars.map((car) => COLUMNS.map((name) => car[name]))].join("\n");

test("the Export menu writes SQL and ONNX, and shows the lines that use them", async ({ page }) => {
  const model = await openModel(page, csv, { name: "fit", target: "Miles_per_Gallon", model: "boosting" });
  await trainModel(model);
  const usage = model.getByRole("group", { name: "How to use the model" });

  await button(model, "Other export formats").click();
  await model.getByRole("menuitem", { name: "SQL…" }).click();
  const dialog = page.getByRole("dialog", { name: "Export as SQL" });
  await dialog.getByLabel("Table in the database").fill("fleet.cars");
  await dialog.getByRole("combobox").selectOption("PostgreSQL");
  await picture(dialog, "export-dialog");
  const sql = await downloadFrom(button(dialog, "Download"));
  expect(sql.name).toBe("fit.postgres.sql");
  expect(sql.text).toMatch(/^SELECT .* AS "prediction"\nFROM "fleet"\."cars"/s);
  await expect(usage).toContainText("psql my_database --csv -f fit.postgres.sql");

  await button(model, "Other export formats").click();
  const onnx = await downloadFrom(model.getByRole("menuitem", { name: "ONNX" }));
  expect(onnx.name).toBe("fit.onnx");
  expect(onnx.text).toContain("LabelEncoder");
  await expect(usage).toContainText('onnxruntime.InferenceSession("fit.onnx")');
  await expect(usage).toContainText('Give "Year" as milliseconds');
  await expect(usage).toBeInViewport({ ratio: 0.9 });
  await picture(usage, "export-onnx");
});
