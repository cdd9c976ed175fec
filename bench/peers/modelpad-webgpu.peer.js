import { browserPlatform } from "../../src/nets/backends/browser";
import { openExecutor } from "../../src/nets/backends/open";
import { initialWeights } from "../../src/nets/initial";
import { stepScalars } from "../../src/nets/optimizers/descend";
import { programOf } from "../../src/nets/program";
import { taskOf } from "../../src/nets/testing/tasks";
import { answer } from "./answer.js";
import { gpuSteps } from "./gpu-steps.js";

// Our own steps, without the page around them, so that they are timed as the peers' are.
answer(async ({ sizes, batchSize, rows, steps }) => {
  const layers = sizes.slice(1, -1).map((units) => ({ kind: "dense", units }));
  const task = taskOf({ layers, batchSize }, { rows, inputs: sizes[0], outputs: sizes.at(-1) });
  const { step, stateShapes } = programOf(task);
  const executor = await openExecutor({ name: "webgpu" }, { data: task.data, stateShapes }, browserPlatform);
  executor.write(initialWeights(task.layout, task.settings, 1));
  let iteration = 0;
  function takeStep() {
    const start = (iteration++ * batchSize) % rows;
    executor.run(step, task.rows.train, start, batchSize, stepScalars(task.settings, 0.001, iteration));
  }
  return gpuSteps({ batchSize, steps }, takeStep, () => executor.results());
});
