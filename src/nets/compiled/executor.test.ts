import { expect, test, vi } from "vitest";
import { initialWeights } from "../initial";
import { programOf } from "../program";
import { executorOn, largestError } from "../testing/backends";
import { taskOf } from "../testing/tasks";

test("a step is recorded once for each batch size, and replays take no more memory", async () => {
  const task = taskOf({});
  const program = programOf(task);
  const step = vi.fn(program.step);
  const executor = await executorOn("wasm-plain", { data: task.data, stateShapes: program.stateShapes });
  const epoch = () =>
    [8, 8, 5].forEach((count) =>
      executor.run(step, task.rows.train, 0, count, { rate: 0.01, epsilon: 1e-8 }),
    );

  epoch();
  const reserve = vi.spyOn(executor.machine.heap, "reserve");
  for (let repeat = 0; repeat < 1000; repeat++) epoch();
  expect(await executor.results()).toHaveLength(3003);
  expect(step).toHaveBeenCalledTimes(2);
  expect(reserve).not.toHaveBeenCalled();
});

test("a replay follows a learning rate that changes at every step", async () => {
  const task = taskOf({ optimizer: "sgd" });
  const program = programOf(task);
  async function weightsOn(backend) {
    const executor = await executorOn(backend, { data: task.data, stateShapes: program.stateShapes });
    executor.write(initialWeights(task.layout, task.settings, 1));
    for (const rate of [0.5, 0.01, 0.2, 0]) executor.run(program.step, task.rows.train, 0, 8, { rate });
    return (await executor.read(["dense1/kernel"]))["dense1/kernel"];
  }
  expect(largestError(await weightsOn("wasm-plain"), await weightsOn("cpu"))).toBeLessThan(1e-6);
});

test.each([
  ["swapped", (tf, { a, b }) => ({ a: b, b: a }), [10, 20, 30, 40, 50, 60]],
  [
    "broadcast along short rows",
    (tf, { a, b }) => ({ a: tf.add(a, tf.sum(b, 0)) }),
    [51, 72, 93, 54, 75, 96],
  ],
  ["transposed", (tf, { a }) => ({ a: tf.reshape(tf.transpose(a), [2, 3]) }), [1, 4, 2, 5, 3, 6]],
])("state that is %s is read before it is replaced", async (_name, change, expected) => {
  const executor = await executorOn("wasm-plain", { data: {}, stateShapes: { a: [2, 3], b: [2, 3] } });
  executor.write({ a: Float32Array.of(1, 2, 3, 4, 5, 6), b: Float32Array.of(10, 20, 30, 40, 50, 60) });
  executor.run(
    ({ tf, state }) => ({ state: change(tf, state), result: tf.max(state.a) }),
    new Int32Array(1),
    0,
    1,
  );
  expect([...(await executor.read(["a"])).a]).toEqual(expected);
  expect([...(await executor.results())]).toEqual([6]);
});
