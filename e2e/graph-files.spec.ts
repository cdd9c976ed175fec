import { cell, cellNames, dropFiles, expect, expectStatus, openNotebook, saved, test } from "./support";

test("dropped TU files become one graph cell, and a runaway graph can be stopped", async ({ page }) => {
  const coordinates = Array.from({ length: 30 }, (_, at) => `random() as x${at}`).join(", ");
  await openNotebook(page, [{ name: "note", kind: "text" }]);
  const cells = [
    { name: "points", kind: "sql", query: `select ${coordinates} from range(30000)` },
    { name: "near", kind: "graph", source: { kind: "nearest", table: "points" } },
  ];
  await dropFiles(page, { "slow.json": JSON.stringify({ format: "modelpad-notebook", version: 1, cells }) });
  await expectStatus(cell(page, "points"), "ready");
  await cell(page, "near").getByRole("button", { name: "Stop" }).click();
  await expectStatus(cell(page, "near"), "stopped");

  await dropFiles(page, {
    "TOY_A.txt": "1, 2\n2, 1\n3, 4\n4, 3\n",
    "TOY_graph_indicator.txt": "1\n1\n2\n2\n2\n",
    "TOY_graph_labels.txt": "1\n-1\n",
  });
  await expect(cell(page, "toy")).toContainText("5 nodes");
  expect(await cellNames(page)).toEqual(["points", "near", "toy"]);
  await saved(page);
  await page.reload();
  await expect(cell(page, "toy")).toContainText("5 nodes");
});
