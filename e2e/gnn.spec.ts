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

const query = (name: string, query: string) => ({ name, kind: "sql", query, view: { collapsed: true } });

test("a graph net learns from the past alone, for nodes and for edges", async ({ page }) => {
  await openNotebook(page, [
    query("people", "select range as id, 20 + range * 7 % 50 as age from range(40)"),
    query("films", "select range as id, ['drama', 'comedy'][1 + range % 2] as genre from range(12)"),
    query(
      "ratings",
      `select range % 40 as person, range * 7 % 12 as film, date '2024-01-01' + (range // 2)::int as rated_on,
        1 + person % 4 + (hash(range) % 10) / 10 as stars from range(400)`,
    ),
    {
      name: "links",
      kind: "keys",
      keys: [
        { kind: "foreign", table: "ratings", columns: ["person"], to: "people", toColumns: ["id"] },
        { kind: "foreign", table: "ratings", columns: ["film"], to: "films", toColumns: ["id"] },
      ],
      times: { ratings: "rated_on" },
      view: { collapsed: true },
    },
    { name: "cinema", kind: "graph", source: { kind: "keys", keys: "links" }, view: { collapsed: true } },
  ]);
  const net = await addCell(page, "Graph net");
  const target = net.getByRole("combobox", { name: "Predict" });
  await target.selectOption("age");
  await expect(net.locator(".notice-warning")).toContainText(
    '"people" has no time, though other tables have',
  );

  await target.selectOption("stars");
  await expect(net).toContainText("for 400 edges");
  await expect(net).toContainText("Each row sees only earlier rows");
  await expect(net.getByRole("button", { name: /^Task and validation/ })).toContainText("rated_on");
  await net.getByRole("button", { name: /^Graph settings/ }).click();
  await expect(net.getByLabel("Use other rows' targets")).toBeChecked();
  await net.getByRole("button", { name: /^Training settings/ }).click();
  await net.getByLabel("Epochs").fill("15");
  await trainModel(net);
  await expect(net.locator(".scores-verdict")).toContainText("The links helped");
  await net.getByRole("button", { name: /^Table of the predictions/ }).click();
  await expect(net.getByRole("columnheader", { name: /source/ })).toBeVisible();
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
    await expect(button(net, "Train")).toHaveAttribute("title", /One input is pooled and another is not/);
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
