import {
  button,
  cell,
  dropFile,
  expect,
  jobFile,
  needsJobs,
  openTab,
  picture,
  scoreOf,
  test,
  trainModel,
} from "./support";

needsJobs();

test("filter spam: drop, Train a model, Train", async ({ page }) => {
  await dropFile(page, "sms.tsv", jobFile("sms.tsv"));
  await button(page, "Train a model").click();
  const model = cell(page, "sms_model");
  await expect(model).toContainText("with 5,574 rows");
  await trainModel(model);
  expect(await scoreOf(model, "accuracy")).toBeGreaterThanOrEqual(98);

  await openTab(model, "Why");
  const words = (name: string | RegExp) => model.getByRole("table", { name }).getByRole("rowheader");
  await expect(words("Words that raise the chance of spam")).toHaveCount(12);
  expect(await words(/^Words that raise/).allInnerTexts()).toEqual(
    expect.arrayContaining(["£", "[11 digits]"]),
  );
  expect(await words("Words that lower it").allInnerTexts()).toContain("i");
  await model.getByLabel("Row number").fill("3");
  await button(model, "Explain").click();
  await expect(model.getByRole("table", { name: "Contributions to the chance of spam" })).toContainText(
    /column2 has “/,
  );
  await picture(model, "words");

  await openTab(model, "Try a row");
  const message = model.getByRole("group", { name: "Try a row" }).getByRole("textbox");
  await message.fill("You have won a £500 prize! Call 09061701461 now to claim it.");
  await expect(model.getByLabel("Prediction")).toHaveText("spam");
  await message.fill("See you at lunch, I'll be a bit late");
  await expect(model.getByLabel("Prediction")).toHaveText("ham");

  await model.getByRole("button", { name: /^Features/ }).click();
  await model.getByLabel("Read column2 as").selectOption("Free text, word by word");
  await expect(model.getByRole("group", { name: "Features" })).toContainText("up to 300 common words");
  await expect(model.getByText("have changed since")).toBeVisible();
});
