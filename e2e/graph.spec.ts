import { addCell, button, cell, expect, openNotebook, test } from "./support";

test("tables become a graph that is shaped, measured and explored", async ({ page }) => {
  await openNotebook(
    page,
    [
      { name: "people", kind: "data", file: "people.csv" },
      { name: "mails", kind: "data", file: "mails.csv" },
      {
        name: "links",
        kind: "keys",
        keys: [
          { kind: "primary", table: "people", columns: ["name"] },
          { kind: "foreign", table: "mails", columns: ["sender"], to: "people" },
        ],
      },
    ],
    {
      "people.csv": "name,team\nAda,red\nBo,red\nCy,blue\nDi,blue",
      "mails.csv": "words,sender,recipient\n5,Ada,Bo\n7,Ada,Cy\n2,Cy,Di\n9,Di,Zed",
    },
  );
  const graph = await addCell(page, "Graph");
  await expect(graph.getByRole("combobox", { name: "From", exact: true })).toHaveValue("sender");
  await expect(graph.getByRole("application")).toHaveAccessibleName("Drawing of 5 nodes and 4 linked pairs");
  await button(graph, "Node table").click();
  await graph
    .getByRole("group", { name: "Nodes 1" })
    .getByRole("combobox", { name: "Table" })
    .selectOption("people");
  await expect(graph).toContainText("Left out 1 edge");

  const add = async (fold, opener, name) => {
    await graph.getByRole("button", { name: fold }).click();
    await button(graph, opener).click();
    await graph.getByRole("menuitem", { name, exact: true }).click();
  };
  await add(/^Steps/, "Add a step", "Add self-loops");
  await expect(graph.getByRole("group", { name: "Add self-loops" })).toContainText("4 nodes, 7 edges");
  await add(/^Measures/, "Add a measure", "PageRank");
  await expect(graph.getByRole("group", { name: "Legend" })).toContainText("pagerank");
  await graph.getByLabel("Colour by").selectOption("team");
  await expect(graph.getByRole("group", { name: "Legend" })).toHaveText("teambluered");

  await graph.getByLabel("Find a node").fill("bo");
  await page.keyboard.press("Enter");
  await expect(graph).toContainText("Around Bo: 2 nodes");
  await graph.getByRole("application").press("n");
  await expect(graph.locator(".graph-card")).toContainText("Ada");
  await page.keyboard.press("Enter");
  await expect(graph).toContainText("Around Ada: 3 nodes");
  await expect(graph.getByRole("application")).toBeFocused();

  await graph.getByRole("tab", { name: "Tables" }).click();
  await graph.getByLabel("Table shown").selectOption("dangling");
  await expect(graph.getByRole("tabpanel")).toContainText("Zed");

  await button(cell(page, "links"), "Make a graph").click();
  const linked = cell(page, "links_graph");
  await linked.getByRole("tab", { name: "Schema" }).click();
  await expect(linked.getByRole("img", { name: "2 node types and 2 relations" })).toBeVisible();
  await button(linked, "Train a graph net").click();
  await expect(cell(page, "links_graph_net")).toBeVisible();
});
