import { expect, test, vi } from "vitest";
import { fitBins } from "./bin-edges";
import { initialWeights } from "./initial";
import { layerKinds } from "./layers/registry";
import { layOut } from "./layout";
import { stepScalars } from "./optimizers/descend";
import { programOf } from "./program";
import { executorOn, largestError, TUNED } from "./testing/backends";
import { taskOf } from "./testing/tasks";
import { borrow } from "./compiled/lower/borrow";

vi.mock("./compiled/lower/borrow", { spy: true });

const layers = [
  { kind: "embedding", size: 3 },
  { kind: "bins", bins: 3 },
  { kind: "dense", units: 16, activation: "gelu" },
  { kind: "reshape" },
  { kind: "conv2d", filters: 3, activation: "formula" },
  { kind: "batchNorm" },
  { kind: "pool2d" },
  { kind: "reshape", shape: [-1, 2] },
  { kind: "conv1d", filters: 2, activation: "elu" },
  { kind: "add", inputs: ["reshape2", "conv1d1"] },
  { kind: "pool1d", mode: "average" },
  { kind: "flatten" },
  { kind: "layerNorm" },
  { kind: "activation", activation: "softplus" },
  { kind: "dropout" },
  { kind: "concatenate", inputs: ["dropout1", "embedding1"] },
];

test("a net of every layer kind takes the same steps on the compiled path as on the cpu backend", async () => {
  expect(new Set(layers.map(({ kind }) => kind))).toEqual(new Set(Object.keys(layerKinds)));
  const { settings, link, data, rows, ...plain } = taskOf({
    layers,
    optimizer: "sgd",
    clipNorm: 1,
    weightDecay: 0.1,
  });
  const facts = { vocabularies: [3], distinct: [37, 37] };
  const layout = layOut(
    plain.layout.layers.map(({ layer }) => layer),
    [6],
    facts,
  );
  for (const row of rows.train) data.x.values[6 * row + 5] = row % 4;
  const program = programOf({ layout, link, settings });
  const edges = fitBins(layout, facts, [0, 3], data.x, rows.train);
  const start = initialWeights(layout, settings, 1, edges);

  async function trainOn(backend) {
    const executor = await executorOn(backend, { data, stateShapes: program.stateShapes });
    executor.write(start);
    for (const [step, count] of [8, 8, 1, 5, 8].entries())
      executor.run(program.step, rows.train, 4 * step, count, stepScalars(settings, 0.1, step + 1), step);
    executor.run(program.activations, rows.train, 0, 3);
    const outcome = { results: await executor.results(), ...(await executor.read(Object.keys(start))) };
    executor.dispose();
    return outcome;
  }
  const [actual, expected] = [await trainOn(TUNED), await trainOn("cpu")];
  for (const key in expected) expect(largestError(actual[key], expected[key]), key).toBeLessThan(2e-5);
  for (const key in start) if (!edges[key]) expect(actual[key], key).not.toEqual(start[key]);
  expect(borrow).not.toHaveBeenCalled();
});
