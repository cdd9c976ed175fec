import { readFileSync } from "node:fs";
import { button, cell, expect, openNotebook, test, trainModel } from "./support";
import { saveScreenshots } from "./support/inspect";

test("a tree is drawn, folded and read as rules, and boosting shows its curve", async ({ page }) => {
  const model = { kind: "model", table: "penguins", target: "Species" };
  await openNotebook(
    page,
    [
      { name: "penguins", kind: "data", file: "penguins.json" },
      { ...model, name: "cart", model: "tree" },
      { name: "largest", kind: "sql", query: "select rule from cart.rules order by rows desc limit 1" },
      { ...model, name: "boosted", model: "boosting", params: { earlyStopping: "on", learningRate: 0.5 } },
    ],
    { "penguins.json": readFileSync("node_modules/vega-datasets/data/penguins.json") },
  );
  const cart = cell(page, "cart");
  await trainModel(cart);
  const nodes = cart.locator(".tree-node");
  await expect(nodes.nth(1)).toContainText(/Flipper Length \(mm\) ≤ 20\d/);
  await button(cart, "Unfold all").click();
  const leaves = await cart.locator(".tree-node[data-leaf=true]").count();
  await expect(cart.locator(".tree-head")).toContainText(`${leaves} leaves`);
  await button(cart, "Branches of All rows").click();
  await expect(nodes).toHaveCount(1);

  await cart.getByRole("button", { name: /^Rules/ }).click();
  const rules = cart.locator(".tree-rules tbody tr");
  await expect(rules).toHaveCount(leaves);
  await expect(cell(page, "largest")).toContainText(await rules.locator("td").first().innerText());

  const boosted = cell(page, "boosted");
  await trainModel(boosted);
  await expect(boosted.getByLabel("Loss by round")).toBeVisible();
});

test("a large forest is grown on more workers, and Stop keeps its trees and ends them", async ({ page }) => {
  const query = "select sin(range) as a, cos(3 * range) as b, a * b as y from range(5000)";
  await openNotebook(page, [
    { name: "waves", kind: "sql", query },
    { name: "woods", kind: "model", table: "waves", target: "y", model: "forest", params: { trees: 5000 } },
  ]);
  const woods = cell(page, "woods");
  const fitWorkers = () => page.workers().filter((worker) => /\/fit[-.]/.test(worker.url())).length;
  const cores = await page.evaluate(() => navigator.hardwareConcurrency);
  test.skip(cores < 2, "One core gets no pool.");
  await button(woods, "Train").click();
  await expect.poll(fitWorkers).toBeGreaterThan(2);
  await expect(woods.getByRole("progressbar")).toHaveAttribute("aria-valuenow", /^[1-9]/);
  await button(woods, "Stop").click();
  await expect(woods).toContainText(/Stopped by you after \d\d+ trees/);
  await expect.poll(fitWorkers).toBeLessThan(2);
});

test("boosting offers losses for a number, and weights for classes", async ({ page }) => {
  const model = { kind: "model", table: "penguins", model: "boosting" };
  await openNotebook(
    page,
    [
      { name: "penguins", kind: "data", file: "penguins.json" },
      { ...model, name: "mass", target: "Body Mass (g)" },
      { ...model, name: "species", target: "Species" },
    ],
    { "penguins.json": readFileSync("node_modules/vega-datasets/data/penguins.json") },
  );
  const [mass, species] = [cell(page, "mass"), cell(page, "species")];
  for (const each of [mass, species]) await each.getByRole("button", { name: /^Settings/ }).click();
  await expect(mass.getByLabel("Class weights")).toHaveCount(0);
  await mass.getByRole("combobox", { name: /^Loss/ }).selectOption("quantile");
  await mass.getByLabel(/^Quantile/).fill("0.9");
  await mass.getByRole("button", { name: /^More settings/ }).click();
  await trainModel(mass);
  await expect(mass).toContainText("The cross-validated loss");

  await expect(species.getByRole("combobox", { name: /^Loss/ })).toHaveCount(0);
  await species.getByLabel("Class weights").selectOption("each");
  await species.getByRole("group", { name: "Weight of each class" }).getByLabel("Chinstrap").fill("3");
  await trainModel(species);
  await expect(species).toContainText('{"Chinstrap":3}');
  await saveScreenshots(page, "boosting-settings");
});
