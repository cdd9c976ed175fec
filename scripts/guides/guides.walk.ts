import type { Locator } from "@playwright/test";
import { button, cell, downloadFrom, expect } from "../../e2e/support";
import { follow } from "./reader";

const ADD_FILE = "Add this file to the notebook";

const score = (model: Locator, metric: string) => model.locator(`[data-metric=${metric}] .score`);
const verdictOf = (model: Locator) => model.getByRole("group", { name: "Verdict" });
const tabsOf = (model: Locator) => model.getByRole("tablist").first();

follow("contest", async (reader, page) => {
  await reader.press(cell(page, "train"), "Shape");
  const shaped = cell(page, "train_shaped");
  await reader.press(shaped.getByRole("group", { name: "Add a step" }), "Derive");
  await reader.type(shaped, "Column name", "FamilySize");
  await reader.type(shaped, "Formula", "=Siblings + Parents + 1");
  await expect(shaped).toContainText("500 rows × 8 columns");
  await shaped.locator(".grid").evaluate((grid) => grid.scrollTo(grid.scrollWidth, 0));
  await reader.picture("contest-derive", shaped);

  await reader.press(shaped, "Train a model");
  const model = cell(page, "train_shaped_model");
  await reader.choose(model, "Predict", "Survived");
  await reader.choose(model, "Model", "Logistic regression");
  await reader.train(model);
  await reader.reads(score(model, "accuracy"));

  await reader.press(model, "Predict a table");
  const predictions = cell(page, "predictions");
  await reader.press(predictions, "Apply the same steps");
  await expect(predictions).toContainText("100 rows");
  await reader.picture("contest-predictions", predictions);
  await reader.download(predictions, "Some columns…");
  const dialog = page.getByRole("dialog");
  for (const name of ["PassengerId", "prediction"]) await reader.choose(dialog, "Columns", name);
  await reader.type(dialog, "Heading for prediction", "Survived");
  await reader.look();
  expect((await downloadFrom(button(dialog, "Download CSV"))).text).toMatch(
    /PassengerId,Survived\s+501,[01]/,
  );
});

follow("houses", async (reader, page) => {
  await reader.press(page, "Train a model");
  const model = cell(page, "houses_model");
  await expect(model.getByRole("combobox", { name: "Predict", exact: true })).toHaveValue("Price");
  await reader.train(model, "Best model");
  await reader.reads(score(model, "mae"));

  await reader.press(model, "Why", "tab");
  await expect(model.getByRole("list", { name: "Main effects" })).toContainText("Area: going from");
  await reader.choose(model, "Effect of", "District");
  await expect(model.getByRole("figure", { name: "Effect of District on Price" })).toContainText("Harbour");
  await reader.picture("houses-why", model, tabsOf(model), model.getByRole("figure", { name: /^Effect of/ }));
  await model.getByRole("searchbox", { name: "Id" }).fill("129");
  await reader.press(model, "Explain");
  const house = model.getByRole("region", { name: "One row explained" });
  await expect(house).toContainText(/Id 129.*Area is 190/);
  await reader.picture("houses-one", model, house, house);

  await reader.openData(ADD_FILE);
  await reader.press(model, "Predict a table");
  const prices = cell(page, "predictions");
  await expect(prices.getByRole("combobox", { name: "Table", exact: true })).toHaveValue("for_sale");
  await reader.tick(prices, "Add ranges");
  await expect(prices).toContainText("prediction_upper");
});

follow("calls", async (reader, page) => {
  await reader.press(page, "Train a model");
  const model = cell(page, "customers_model");
  await reader.choose(model, "Model", "Logistic regression");
  await reader.train(model);
  await reader.press(model, "Decide", "tab");
  const count = (outcome: string) => model.locator(`[data-outcome="${outcome}"] strong`);
  for (const outcome of ["Caught", "Missed"]) await reader.reads(count(outcome));
  await reader.type(model, "A false alarm costs", "20");
  await reader.type(model, "A miss costs", "100");
  await expect(model).toContainText("Chosen from the costs");
  for (const outcome of ["Caught", "Missed"]) await reader.reads(count(outcome));
  await reader.picture("calls-decide", model, tabsOf(model), model.getByRole("tabpanel"));

  await reader.press(model, "Predict a table");
  const list = cell(page, "predictions");
  await reader.choose(list, "Order", "Likeliest “Yes” first");
  await reader.choose(list, "Reasons", "Top 2");
  await expect(list).toContainText("makes Yes likelier");
  await list.locator(".grid").evaluate((grid) => grid.scrollTo(400, 0));
  await reader.picture("calls-list", list);
  await reader.download(list, "Excel workbook");
});

follow("spam", async (reader, page) => {
  await reader.press(page, "Train a model");
  const model = cell(page, "messages_model");
  await expect(model.getByRole("combobox", { name: "Predict", exact: true })).toHaveValue("label");
  await reader.train(model);
  await reader.reads(score(model, "accuracy"));
  await reader.press(model, "Why", "tab");
  const words = model.getByRole("table", { name: "Words that raise the chance of spam" });
  await expect(words.getByRole("rowheader")).toHaveCount(12);
  await reader.picture("spam-words", model, tabsOf(model), words);

  await reader.press(model, "Try a row", "tab");
  const message = model.getByRole("group", { name: "Try a row" }).getByRole("textbox");
  for (const [text, label] of [
    ["You have won a cash prize. Call to claim it", "spam"],
    ["Are you free for lunch tomorrow", "normal"],
  ]) {
    reader.isTold(text);
    await message.fill(text);
    await expect(model.getByLabel("Prediction")).toHaveText(label);
  }
});

follow("demand", async (reader, page) => {
  await reader.press(page, "Train a model");
  const model = cell(page, "rentals_model");
  await reader.choose(model, "Model", "Gradient boosting");
  await reader.train(model);
  await expect(verdictOf(model)).toContainText("Suspect.");
  await reader.picture("demand-leak", model, model, verdictOf(model));
  await reader.press(model, 'Leave out "casual" and "registered"');
  await expect(verdictOf(model)).toContainText("Useful.");
  await reader.reads(score(model, "r2"));

  await reader.press(cell(page, "rentals"), "Forecast");
  const forecast = cell(page, "rentals_forecast");
  await reader.choose(forecast, "Period", "day");
  await expect(
    forecast.getByRole("group", { name: "What to forecast" }).locator("option:checked"),
  ).toContainText(["total", "count", "day"]);
  await reader.press(forecast, "Forecast");
  const plot = forecast.getByRole("figure", { name: "History and forecast" });
  await expect(plot).toContainText("2025", { timeout: 200_000 });
  await reader.picture("demand-forecast", forecast, tabsOf(forecast), plot);
  await reader.press(forecast, "Tables", "tab");
});

follow("sales-report", async (reader, page) => {
  await reader.press(cell(page, "orders"), "Shape");
  const sales = cell(page, "orders_shaped");
  const step = sales.getByRole("list", { name: "Steps" }).getByRole("listitem").last();
  await reader.press(sales, "Join");
  await reader.choose(step, "With table", "products");
  await expect(step.getByLabel("Column there")).toHaveValue("product_id");
  await reader.press(sales, "Derive");
  await reader.type(step, "Column name", "revenue");
  await reader.type(step, "Formula", "=price * quantity * (1 - discount)");
  await expect(sales).toContainText("600 rows × 9 columns");
  await reader.press(sales, "Group");
  await reader.choose(step, "Group by", "date");
  await reader.choose(step, "Group dates by", "month (2024-03-01)");
  await reader.choose(step, "Group by", "category");
  await reader.choose(step, "Summary", "Sum");
  await reader.choose(step, "Column", "revenue");
  await expect(sales.getByRole("columnheader").last()).toContainText("sum_revenue");
  await reader.picture("sales-steps", sales);
  await reader.download(sales, "Excel workbook");

  await reader.press(sales.getByRole("group", { name: "Next steps" }), "Chart");
  const chart = page.locator("[data-kind=chart]");
  await reader.unfold(chart, "Options");
  await reader.type(chart, "Title", "Revenue by month and category");
  await expect(chart.locator(".gtitle")).toHaveText("Revenue by month and category");
  await reader.unfold(chart, "Options");
  await reader.picture("sales-chart", chart);
  await reader.download(chart, "SVG");
});

follow("segments", async (reader, page) => {
  await reader.press(page, "Find segments");
  const segments = cell(page, "shoppers_segments");
  const kinds = segments.getByRole("list", { name: "What sets each cluster apart" }).getByRole("heading");
  await expect(segments.locator(".scatterlayer .point")).toHaveCount(240);
  await expect(kinds).toHaveCount(4);
  for (const kind of await kinds.allInnerTexts()) reader.isTold(kind);
  await reader.picture("segments", segments);
  await reader.type(segments, "Clusters", "3");
  await expect(kinds).toHaveCount(3);
  await reader.unfold(segments, "Features");
  await reader.press(segments, "Rows", "tab");
});

follow("net", async (reader, page) => {
  await reader.press(page, "Train a model");
  const net = cell(page, "houses_model");
  await reader.train(net);
  await reader.press(net, "Runs", "tab");
  const runs = net.getByRole("table", { name: "Runs" }).locator("tbody tr");

  const canvas = net.getByRole("group", { name: "Net canvas" });
  await canvas.scrollIntoViewIfNeeded();
  await net.locator('.source[data-nodeid="input"]').hover();
  await page.mouse.down();
  const { x, y, width, height } = await net.locator('[data-layer="dense2"]').boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 8 });
  await page.mouse.up();
  await expect(canvas.getByRole("status")).toContainText("are merged");
  await reader.picture("net-canvas", net, canvas, canvas);
  await reader.train(net, "Train again");
  await expect(runs).toHaveCount(2);

  await reader.unfold(net, "Training settings");
  await reader.type(net, "Epochs", "2");
  await reader.train(net, "Train again");
  await expect(runs).toHaveCount(3);
  await reader.picture("net-runs", net, tabsOf(net), net.getByRole("tabpanel"));
  await runs
    .filter({ hasText: "Best" })
    .getByRole("button", { name: /^Go back/ })
    .click();
  await reader.press(net, "Compare with others");
  const race = page.locator("[data-kind=compare]");
  await expect(race.locator(".cell-status")).toHaveText("Done", { timeout: 300_000 });
  await expect(race.locator("tr[data-model=boosting]")).toContainText(/\d/);
});

follow("next-month", async (reader, page) => {
  await reader.press(page, "Train a model");
  const model = cell(page, "customers_model");
  await reader.choose(model, "Model", "Logistic regression");
  await reader.train(model);

  await reader.openData(ADD_FILE);
  const february = cell(page, "february");
  await expect(button(february, "Replace customers")).toBeVisible();
  await reader.picture("next-month-offer", february);
  await reader.press(february, "Predict with customers_model");
  const predictions = cell(page, "predictions");
  await expect(predictions).toContainText("does not know");
  await reader.picture("next-month-predict", predictions);
  await reader.press(predictions, 'Read it as "Fiber optic"');
  await expect(predictions).not.toContainText("does not know");
});

follow("buy-again", async (reader, page) => {
  await reader.press(page, "Ask about the future");
  const question = cell(page, "question");
  await expect(question.locator(".question-dates dd")).toHaveCount(4);
  await reader.picture("buy-again-question", question, question, button(question, "Answer it"));
  await reader.press(question, "Answer it");
  const model = cell(page, "question_model");
  await reader.train(model);
  await expect(verdictOf(model)).toContainText("Useful.");
  await reader.reads(score(model, "accuracy"));
  const answer = cell(page, "question_answer");
  await answer.scrollIntoViewIfNeeded();
  await expect(answer.getByRole("columnheader", { name: /probability_true/ })).toBeVisible();
  await reader.picture("buy-again-answer", answer);

  await reader.press(cell(page, "purchases"), "Forecast");
  const forecast = cell(page, "purchases_forecast");
  await expect(
    forecast.getByRole("group", { name: "What to forecast" }).locator("option:checked"),
  ).toContainText(["total", "amount", "week"]);
  await reader.press(forecast, "Forecast");
  await expect(forecast).toContainText("forecast 13 weeks ahead", { timeout: 200_000 });
});
