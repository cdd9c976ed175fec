import {
  button,
  cell,
  downloadFrom,
  dropFile,
  dropFiles,
  expect,
  jobFile,
  needsJobs,
  picture,
  settled,
  test,
  trainModel,
} from "./support";
import { expectAccessible } from "./support/inspect";

test("who will buy again: from purchases alone, tested on later dates", async ({ page }) => {
  needsJobs();
  test.setTimeout(400_000);
  await dropFile(page, "cdnow.csv", jobFile("cdnow.csv"));
  await button(page, "Ask about the future").click();
  const question = cell(page, "question");
  await expect(question.getByLabel("For each")).toHaveValue("customer_id");
  await expect(question.locator(".question-dates dd")).toHaveText([
    "4 dates, 1997-01-07 to 1997-10-04",
    "1998-01-02",
    "1998-04-02",
    "1998-07-01",
  ]);
  await picture(question, "question");
  await expectAccessible(page, "a question");

  await button(question, "Answer it").click();
  const model = cell(page, "question_model");
  await expect(button(model, "Train")).toBeEnabled({ timeout: 120_000 });
  await trainModel(model);
  await picture(model, "model");
  const answer = cell(page, "question_answer");
  await expect(answer).toHaveAttribute("data-status", "ready", { timeout: 60_000 });
  await expect(answer).toContainText("23,570 rows");
  await expect(answer.getByRole("columnheader", { name: /probability_true/ })).toBeVisible();
  await answer.scrollIntoViewIfNeeded();
  await picture(answer, "answer");

  const [{ report }] = JSON.parse((await downloadFrom(button(page, "Download notebook"))).text).trained;
  expect(report).toMatchObject({ verdict: { kind: "useful" }, rows: { test: 23_570 }, warnings: [] });
  expect(report.features).not.toContain("customer_id");
  expect(report.metrics.auc).toBeGreaterThan(0.8);
  expect(report.metrics.auc).toBeLessThan(0.9);
});

test("files that link are offered their keys and times, and give features that can be unticked", async ({
  page,
}) => {
  needsJobs();
  const names = ["categories", "order_details", "orders", "products"];
  await dropFiles(
    page,
    Object.fromEntries(names.map((name) => [`${name}.csv`, jobFile(`northwind/${name}.csv`)])),
  );
  await expect(button(page, "Link them")).toBeVisible();
  await picture(cell(page, "categories"), "offer");
  await button(page, "Link them").click();
  const keys = cell(page, "keys");
  await expect(keys.getByRole("img", { name: "4 tables and 3 links" })).toBeVisible();
  await keys.getByRole("button", { name: /^Times/ }).click();
  const times = keys.getByRole("group", { name: "Times" });
  await expect(times.getByRole("combobox", { name: "orders" })).toHaveValue("orderDate");
  await expect(times.getByRole("combobox", { name: "order_details" })).toContainText("As in orders");
  await picture(keys, "keys");

  await button(keys, "Make features").click();
  const linked = page.locator("[data-kind=linked]");
  await linked.getByLabel("Give features to").selectOption("products");
  await expect(linked).toContainText('"products" has no time');
  await linked.getByRole("button", { name: /^Features/ }).click();
  await settled(page);
  const columnCount = async () => Number(/(\d+) columns/.exec(await linked.innerText())[1]);
  const before = await columnCount();
  await linked.getByRole("checkbox", { name: "order_details_quantity_sum", exact: true }).uncheck();
  await expect.poll(columnCount).toBe(before - 1);
  await picture(linked, "features");
  await expectAccessible(page, "linked features");

  await times.getByRole("combobox", { name: "orders" }).selectOption({ label: "Not set" });
  await expect(keys).toContainText('"orders" has dates but no declared time');
});
