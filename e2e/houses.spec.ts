import {
  button,
  cell,
  downloadFrom,
  dropFile,
  expect,
  expectStatus,
  jobFile,
  needsJobs,
  openTab,
  picture,
  scoreOf,
  test,
} from "./support";

needsJobs();

const SLOW = { timeout: 100_000 };
const amountOf = (text: string) => Number(text.replace("−", "-").replaceAll(",", ""));

test("price houses: the best model, what moves a price, one house, and each price's range", async ({
  page,
}) => {
  test.setTimeout(400_000);
  await dropFile(page, "train.csv", jobFile("ames/train.csv"));
  await button(page, "Train a model").click();
  const model = cell(page, "train_model");
  await expect(model.getByRole("combobox", { name: "Predict", exact: true })).toHaveValue("SalePrice");
  await button(model, "Best model").click();
  await expect(model.getByRole("tab", { name: "Why" })).toBeVisible(SLOW);
  expect(await scoreOf(model, "r2")).toBeGreaterThan(0.7);

  await test.step("what raises and lowers a price", async () => {
    await openTab(model, "Why");
    const main = model.getByRole("list", { name: "Main effects" });
    await expect(main).toContainText(/GrLivArea: going from \d+ to \d+ raises it by/, SLOW);
    await expect(main).toContainText(/OverallQual: going from \d+ to \d+ raises it by/);
    await model.getByRole("combobox", { name: "Effect of" }).selectOption("Neighborhood");
    await expect(model.getByRole("figure", { name: "Effect of Neighborhood on SalePrice" })).toContainText(
      "NridgHt",
      SLOW,
    );
    await model.getByRole("tabpanel").scrollIntoViewIfNeeded();
    await picture(model, "why");
  });

  await test.step("why house 1299 is so far off", async () => {
    const finder = model.getByRole("searchbox", { name: "Id" });
    await finder.fill("5000");
    await finder.press("Enter");
    await expect(model).toContainText('No row has the Id "5000".');
    await finder.fill("1299");
    await finder.press("Enter");
    const house = model.getByRole("region", { name: "One row explained" });
    await expect(house).toContainText(/Id 1299.*95% range.*actual SalePrice is 160,000/);
    await expect(house).toContainText(/GrLivArea is 5642 highest of all\s*\+/, SLOW);
    const amounts = (await house.locator("td:nth-child(2)").allInnerTexts()).map(amountOf);
    // Each amount is shown to three digits or more.
    expect(amounts.slice(0, -1).reduce((sum, amount) => sum + amount) / amounts.at(-1)!).toBeCloseTo(1, 1);
    await picture(model, "house");
  });

  await test.step("the largest errors, and the groups that have them", async () => {
    await openTab(model, "Errors");
    await model
      .getByRole("figure", { name: "Predicted against actual" })
      .locator(".point")
      .first()
      .click({ force: true });
    await expect(model.getByRole("region", { name: "One row explained" })).toContainText(
      "It was held out of training.",
    );
    await button(model, "Show the largest errors").click();
    await expect(model.getByRole("table", { name: /^Chosen rows/ }).getByRole("columnheader")).toContainText([
      "Row",
      "Id",
      "SalePrice",
      "Predicted",
    ]);
    await model.getByRole("button", { name: /^Where it does worst/ }).click();
    const groups = model.getByRole("table", { name: "Groups with the largest errors" });
    await groups.getByRole("button").first().click();
    await expect(model.getByRole("heading", { name: /the worst first$/ })).toBeVisible();
    await picture(model, "errors");
  });

  await test.step("a real house to change, with what matters first", async () => {
    await openTab(model, "Try a row");
    const form = model.getByRole("group", { name: "Try a row" });
    await expect(form).toContainText(/Starting from Id \d+/, SLOW);
    await expect(form.getByLabel("OverallQual")).toBeVisible();
    expect(amountOf(await form.getByLabel("Prediction").innerText())).toBeGreaterThan(30_000);
    await form.scrollIntoViewIfNeeded();
    await picture(model, "try");
  });

  await test.step("each new house's price, range and reasons", async () => {
    await dropFile(page, "test.csv", jobFile("ames/test.csv"));
    await expectStatus(cell(page, "test"), "ready");
    await button(model, "Predict a table").click();
    const prices = page.locator("[data-kind=predict]");
    await prices.getByLabel("Add ranges").check();
    await expect(prices.getByText("prediction_upper")).toBeVisible(SLOW);
    await prices.getByLabel("Reasons").selectOption("Top 2");
    await expect(prices.getByText(/(raises|lowers) SalePrice by/).first()).toBeVisible(SLOW);
    await picture(prices, "prices");

    await button(prices, "Download table").click();
    const { text } = await downloadFrom(prices.getByRole("menuitem", { name: "CSV" }));
    const ranges = [...text.matchAll(/,(-?[\d.]+),(-?[\d.]+),(-?[\d.]+),"?\w+ is /g)].map((found) =>
      found.slice(1).map(Number),
    );
    expect(ranges).toHaveLength(1459);
    expect(ranges.filter(([price, lower, upper]) => !(0 <= lower && lower < price && price < upper))).toEqual(
      [],
    );
  });
});
