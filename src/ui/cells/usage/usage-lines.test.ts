import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { communities, trainOnGraph } from "../../../models/gnn/testing/graphs";
import { runShop, shopTables } from "../../../models/gnn/testing/shop";
import { mixedRows } from "../../../models/testing/tables";
import { csvOf, notebookOf, runNotebook, trainOn } from "../../../notebook/testing/notebooks";
import { loadForecaster, loadModel } from "../../../runtime";
import { usageLines } from "./usage-lines";

const resultOf = (json) =>
  runInNewContext(`${usageLines("m.json", json).replace(/^import.*$/gm, "")} result`, {
    json,
    loadModel,
    loadForecaster,
    console: { log() {} },
  });

test("the lines shown after an export run", async () => {
  const wide = mixedRows().map((row, at) => ({
    ...row,
    ...Object.fromEntries(Array.from({ length: 14 }, (_, j) => [`x ${j}`, Math.sin(at * (j + 1))])),
  }));
  expect(
    resultOf((await trainOn(wide, { model: "linear", target: "amount" })).model)[0].prediction,
  ).toBeGreaterThan(500);

  const { model } = await trainOnGraph(communities().graph, {
    links: "edge",
    params: { epochs: 1, withoutEdges: false },
  });
  expect(resultOf(model)[0].probabilities.true).toBeGreaterThan(0);

  const { net } = await runShop(shopTables(1, 6), { net: { params: { epochs: 1, withoutEdges: false } } });
  expect(resultOf(net.trained.model)).toEqual([{ type: "asked", id: "0", prediction: expect.any(Number) }]);

  const cells = [
    { name: "sales", kind: "data", file: "sales.csv" },
    { name: "next", kind: "forecast", table: "sales", value: "units", model: "naive", horizon: 2 },
  ];
  const { next } = await runNotebook(
    notebookOf(cells, { "sales.csv": csvOf([3, 5, 4, 8].map((units) => ({ units }))) }),
  );
  expect(resultOf(next.trained.model).map(({ forecast }) => forecast)).toEqual([8, 8]);
});
