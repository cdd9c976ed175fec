import {
  addCell,
  button,
  cell,
  downloadFrom,
  dropFile,
  expect,
  expectStatus,
  openNotebook,
  test,
  trainModel,
} from "./support";

const shapes = (name: string, graphs: number, seed: number) => ({
  name,
  kind: "graph",
  source: { kind: "shapes", graphs, seed },
});

test("a graph net is set up, trained, looked into, and used on another graph", async ({ page }) => {
  await openNotebook(page, [{ ...shapes("shapes", 120, 1), view: { collapsed: true } }]);
  const net = await addCell(page, "Graph net");
  await net.getByRole("combobox", { name: "Predict" }).selectOption("shape");
  await expect(net).toContainText("Learns to predict shape (one of 4 classes) for 120 graphs");
  // Degrees would tell the shapes apart even without the edges.
  await net.getByRole("button", { name: /^Features/ }).click();
  await button(net, "Untick all").click();
  await expect(net).toContainText("edges alone");

  await test.step("the canvas offers graph layers, and says what a net lacks", async () => {
    await button(net, "More layers").click();
    await expect(net.locator(".net-palette-item")).toHaveCount(18);
    await net.locator('[data-layer="pool1"]').click();
    await button(net, "Delete layer").click();
    await expect(button(net, "Train")).toBeDisabled();
    await expect(button(net, "Train")).toHaveAttribute("title", /put a Pool layer before the output/);
    await button(net, "Use the suggested net").click();
  });

  await test.step("the scores say that the links helped", async () => {
    await net.getByRole("button", { name: /^Training settings/ }).click();
    await net.getByLabel("Epochs").fill("40");
    await trainModel(net);
    await expect(net.getByRole("table", { name: "Scores" })).toContainText("Without edges");
    await expect(net.locator(".scores-verdict")).toContainText("The links helped");
    await expect(net.getByRole("table", { name: "Confusion matrix" }).getByRole("button")).toHaveCount(0);
    await net.getByLabel("Colour by").selectOption("Right or wrong");
    await expect(net.locator(".graph-drawing").getByText(/^(Right|Wrong)$/)).toBeVisible();
  });

  await test.step("a layer's activations become a table", async () => {
    await net.locator('[data-layer="pool1"]').click();
    await button(net, "Focus").click();
    await expectStatus(cell(page, "activations"), "ready");
    await expect(cell(page, "activations")).toContainText("pool1_1");
  });

  await test.step("the exported net predicts on another graph", async () => {
    const { text } = await downloadFrom(button(net, "Export model"));
    await openNotebook(page, [{ ...shapes("others", 37, 2), view: { collapsed: true } }]);
    await dropFile(page, "kept.model.json", text);
    await button(page, "Predict a graph").click();
    await expectStatus(cell(page, "predictions"), "ready");
    await expect(cell(page, "predictions")).toContainText("37 rows");
  });
});
