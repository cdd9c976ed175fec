import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import {
  button,
  cell,
  cellNames,
  downloadFrom,
  dropFile,
  expect,
  expectStatus,
  openModel,
  openTab,
  test,
  trainModel,
} from "./support";

/** `side` follows the sign of `a`, and `size` is 10a, plus 50 for a red row. */
const POINTS = [
  "a,colour,size,side",
  ...Array.from({ length: 400 }, (_, row) => {
    const a = ((row * 37) % 101) / 10 - 5.05;
    const red = row % 3 === 0;
    return [
      a.toFixed(2),
      red ? "red" : "blue",
      (10 * a + (red ? 50 : 0)).toFixed(1),
      a < 0 ? "left" : "right",
    ];
  }),
].join("\n");

const ENDLESS = { epochs: 100_000_000, earlyStopping: false };

async function trainNet(page: Page, fields: object) {
  const net = await openModel(page, POINTS, {
    name: "net",
    target: "side",
    features: ["a", "colour"],
    ...fields,
  });
  await button(net, "Train").click();
  return net;
}

test("nets are trained, watched, tried and exported", async ({ page }) => {
  await test.step("a new model suggests its target, and one undo takes the cell away", async () => {
    await dropFile(page, "points.csv", POINTS);
    await page.getByRole("button", { name: "Train a model" }).click();
    const net = cell(page, "points_model");
    await expect(net).toContainText("Learns to predict side (one of 2 classes)");
    await expect(button(net, "Train")).toBeEnabled();
    await page.getByRole("button", { name: "Undo" }).click();
    await expect.poll(() => cellNames(page)).toEqual(["points"]);
  });

  await test.step("pause halts a run, resume continues it, and stop keeps what it has learnt", async () => {
    const net = await trainNet(page, { params: ENDLESS });
    const shownEpoch = net.locator("dt:text-is('Epoch') + dd");
    const epoch = async () => parseInt((await shownEpoch.innerText()).replaceAll(",", "")) || 0;
    await expect.poll(epoch).toBeGreaterThan(3);
    await expect(
      net.getByRole("figure", { name: "Loss by epoch" }).locator(".js-line").first(),
    ).toBeAttached();

    await button(net, "Pause").click();
    // Reports that were on their way still arrive.
    await page.waitForTimeout(800);
    const pausedAt = await epoch();
    await page.waitForTimeout(700);
    expect(await epoch()).toBe(pausedAt);

    await button(net, "Resume").click();
    await expect.poll(epoch).toBeGreaterThan(pausedAt + 1);
    await button(net, "Stop").click();
    await expect(net).toContainText("Stopped by you");
    await expect(net.getByRole("progressbar")).toHaveCount(0);
    await expect(net.getByRole("table", { name: "Confusion matrix" })).toBeVisible();
    expect(parseFloat(await net.locator("[data-metric=accuracy] .score").innerText())).toBeGreaterThan(85);
  });

  await test.step("a result stays when its settings change, marked as out of date until that is undone", async () => {
    const net = await trainNet(page, { params: { epochs: 5 } });
    const scores = net.getByRole("table", { name: "Scores" });
    const before = await scores.textContent();
    const mark = net.getByText("have changed since");
    await expect(mark).toBeHidden();

    await net.getByRole("button", { name: /^Features/ }).click();
    await net.getByRole("searchbox", { name: "Search columns" }).fill("siz");
    await net.getByRole("group", { name: "Features" }).getByRole("checkbox").check();
    await expect(mark).toBeVisible();
    expect(await scores.textContent()).toBe(before);

    await page.getByRole("button", { name: "Undo" }).click();
    await expect(mark).toBeHidden();
  });

  await test.step("a class that weighs nothing is never predicted", async () => {
    const net = cell(page, "net");
    for (const name of [/^Training settings/, /^Loss and scaling/])
      await net.getByRole("button", { name }).click();
    await net.getByLabel("Epochs").fill("30");
    await net.getByLabel("Class weights").selectOption("each");
    await net.getByRole("group", { name: "Weight of each class" }).getByLabel("left").fill("0");
    await button(net, "Train again").click();
    await expect(net).toContainText("Finished after 30 epochs");
    const counts = net.getByRole("table", { name: "Confusion matrix" }).getByRole("cell", { name: /^\d/ });
    await expect(counts).toHaveText(["0", "41", "0", "39"]);
  });

  await test.step("a loss that turns NaN ends the run and names the likely cause", async () => {
    const net = await trainNet(page, { target: "size", params: { optimizer: "sgd", learningRate: 1e6 } });
    await expect(net.getByRole("alert")).toContainText(/learning rate/i);
    await expect(button(net, "Train")).toBeEnabled();
  });

  await test.step("a net that is not connected cannot be trained, and the cell says why", async () => {
    const params = { layers: [{ kind: "dense", units: 4, inputs: [] }] };
    const net = await openModel(page, POINTS, { name: "net", target: "side", params });
    await expect(net).toContainText("Cannot train yet. Layer dense1: Nothing feeds it.");
    await expect(button(net, "Train")).toBeDisabled();
    await button(net, "Use the suggested net").click();
    await expect(button(net, "Train")).toBeEnabled();
  });

  await test.step("several targets are scored one by one", async () => {
    const net = await openModel(page, POINTS, { name: "net", target: "size", params: { epochs: 5 } });
    await net.getByRole("combobox", { name: /^Predict/ }).selectOption("Several columns…");
    await net.getByRole("combobox", { name: "Targets" }).selectOption("a");
    await expect(button(net, "Remove a")).toBeVisible();
    await trainModel(net);
    await expect(net.getByRole("table", { name: "Scores by target" }).getByRole("rowheader")).toHaveText([
      "size",
      "a",
    ]);
  });

  await test.step("one row can be tried, alike on a trained model and on its imported file", async () => {
    async function tryRow(within: Locator, a: string, colour: string, expected: number) {
      const form = within.getByRole("group", { name: "Try a row" });
      await form.getByRole("textbox", { name: "a", exact: true }).fill(a);
      await form.getByRole("combobox", { name: "colour" }).selectOption({ label: colour });
      const prediction = async () => Number(await form.getByLabel("Prediction").innerText());
      await expect.poll(async () => Math.abs((await prediction()) - expected)).toBeLessThan(4);
      return prediction();
    }
    const net = await trainNet(page, { target: "size" });
    await expect(net.getByRole("figure", { name: "Predicted against actual" }).locator(".point")).toHaveCount(
      80,
    );
    await button(net, "Other export formats").click();
    const zip = await downloadFrom(net.getByRole("menuitem", { name: "TensorFlow.js model" }));
    expect(zip.name).toBe("net.tfjs.zip");
    expect(zip.text).toMatch(/^PK.*weights\.bin/s);
    await openTab(net, "Try a row");
    await tryRow(net, "-3", "blue", -30);
    const trained = await tryRow(net, "2", "red", 70);

    const file = await downloadFrom(button(net, "Export model"));
    expect(file.name).toBe("net.model.json");
    await dropFile(page, file.name, file.text);
    const imported = page.locator("[data-kind=imported]");
    expect(await tryRow(imported, "2", "red", 70)).toBe(trained);

    await button(imported, "Predict a table").click();
    const predictions = cell(page, "predictions");
    await expectStatus(predictions, "ready");
    await expect(predictions.getByRole("columnheader").first()).toContainText("prediction");
  });

  await test.step("a net starts from the weights of an imported one", async () => {
    const net = cell(page, "net");
    const score = async () => Number(await net.locator("[data-metric=r2] .score").innerText());
    const before = await score();
    for (const name of [/^Training settings/, /^Starting weights/])
      await net.getByRole("button", { name }).click();
    await net.getByLabel("Start from").selectOption({ index: 1 });
    await net.getByLabel("Epochs").fill("1");
    await net.getByLabel("Learning rate").fill("0.000001");
    await button(net, "Train again").click();
    await expect(net).toContainText("Finished after 1 epoch");
    expect(await score()).toBeCloseTo(before, 2);
  });

  await test.step("a run is seen as a surface, curves and a table, and its net is exported and focused on", async () => {
    const layers = [{ kind: "dense", name: "bent", units: 2, activation: "formula", formula: "tanh(x)" }];
    const net = await trainNet(page, { features: ["a", "size"], params: { ...ENDLESS, layers } });
    const surface = net.getByRole("figure", { name: "Decision surface" });
    await expect(surface.locator(".hm image")).toBeAttached();
    await expect(net.locator("dt:text-is('Iteration') + dd")).toHaveText(/\d/);
    await button(net, "Stop").click();
    await expect(net).toContainText("Stopped by you");
    await expect(surface.locator(".point")).toHaveCount(320);

    await button(net, "Train").click();
    await net.getByLabel("Horizontal axis").selectOption("iteration");
    await net.getByLabel("Log scale").check();
    await net.getByLabel("Earlier runs (1)").check();
    const drawn = () =>
      net
        .getByRole("figure", { name: "Loss by iteration" })
        .locator(".js-plotly-plot")
        .evaluate(({ data, layout }) => [
          layout.yaxis.type,
          ...data.filter(({ x }) => x.length > 1).map(({ name }) => name),
        ]);
    await expect.poll(drawn).toEqual(expect.arrayContaining(["log", "Run 1", "Training"]));
    await button(net, "Stop").click();
    await openTab(net, "Training");
    await expect(net.getByRole("columnheader", { name: /^iteration/ })).toBeVisible();

    await button(net, "Other export formats").click();
    const refused = net.getByRole("menuitem", { name: "TensorFlow.js model" });
    await expect(refused).toBeDisabled();
    await expect(refused).toContainText('Layer "bent" has a formula');
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      net.getByRole("menuitem", { name: "Binary weights" }).click(),
    ]);
    await dropFile(page, file.suggestedFilename(), await readFile(await file.path()));
    const imported = page.locator("[data-kind=imported]");
    await expect(imported).toContainText("Read from net.safetensors");

    await button(imported, "Predict a table").click();
    const predictions = cell(page, "predictions");
    await predictions.getByRole("combobox", { name: "Layer" }).selectOption("bent");
    await expect(predictions.getByRole("columnheader").first()).toContainText("bent_1");
  });
});
