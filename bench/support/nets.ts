import { cell, openNotebook, overhearTrainers } from "../../e2e/support";

/** Opens a notebook with a table of random numbers and classes, and a net of these sizes to train on all of it. */
export async function openNet(page, { sizes, rows, ...params }) {
  const columns = Array.from({ length: sizes[0] }, (_, at) => `random() as x${at}`);
  const query = `select ${columns.join(", ")}, 'c' || (range % ${sizes.at(-1)}) as label from range(${rows})`;
  const layers = sizes.slice(1, -1).map((units) => ({ kind: "dense", units, activation: "relu" }));
  await page.goto("about:blank");
  await page.goto("./");
  await overhearTrainers(page);
  await openNotebook(page, [
    { name: "rows", kind: "sql", query, view: { collapsed: true } },
    {
      name: "net",
      kind: "model",
      table: "rows",
      target: "label",
      validation: { kind: "none" },
      params: { layers, backend: "wasm", learningRate: 0.001, ...params },
    },
  ]);
  return cell(page, "net");
}
