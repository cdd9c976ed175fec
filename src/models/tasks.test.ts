import { expect, test } from "vitest";
import { RemoteControl } from "../nets/remote-control";
import { taskPool } from "../notebook/batches/pool";
import { createBatchService } from "../notebook/batches/service";
import { ranked } from "./trees/inputs";
import { runTasks } from "./tasks";

const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const y = Float64Array.of(3, 1, 4, 1, 5, 9, 2, 6);
const job = {
  columns: [ranked(y)],
  y,
  width: 1,
  limits: { minLeaf: 1, tried: 1 },
  judged: [],
  bootstrap: true,
  seed: 1,
};
const workOf = (count) => ({ kind: "forest", job, tasks: [...Array(count).keys()] });

/** Its workers get copies, as threads do, and finish out of order. */
const poolOf = (size) =>
  taskPool(size, (batch, tables) => {
    const service = createBatchService(structuredClone(batch), tables.column);
    return { work: (task) => wait(task % 3 ? 1 : 12).then(() => service.work(task)), close() {} };
  });

test("results do not depend on the number of workers", async () => {
  const runs = [];
  for (const size of [1, 2, 5]) {
    const outcomes = [];
    const services = { monitor: new RemoteControl(), pool: poolOf(size) };
    const ending = await runTasks(workOf(9), services, ({ outcome }, index) => (outcomes[index] = outcome));
    expect(ending).toEqual({ stopped: false });
    runs.push(outcomes);
  }
  expect(runs[0].filter(Boolean)).toHaveLength(9);
  expect(runs[0][0]).not.toEqual(runs[0][1]);
  expect(runs).toEqual([runs[0], runs[0], runs[0]]);
});

test.each([1, 3])("with %i cores, a pause holds the tasks back, and Stop keeps those done", async (size) => {
  const monitor = new RemoteControl();
  let done = 0;
  const running = runTasks(
    workOf(200_000),
    { monitor, pool: poolOf(size) },
    () => ++done === 2 && monitor.pause(),
  );
  for (let before = -1; done < 2 || done !== before; await wait(200)) before = done;
  const held = done;
  monitor.stop();
  expect(await running).toEqual({ stopped: true });
  expect(done).toBeLessThan(Math.min(held + 10, 200_000));
});
