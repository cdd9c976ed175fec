import { afterEach, describe, expect, test, vi } from "vitest";
import { fitBins } from "../../bin-edges";
import { initialWeights } from "../../initial";
import { layOut } from "../../layout";
import { joinMembers } from "../../members";
import { unwatched } from "../../monitor";
import { programOf } from "../../program";
import { BACKENDS, evaluate, executorOn, largestError, platform } from "../../testing/backends";
import { taskOf } from "../../testing/tasks";
import { trainNet } from "../../training/train";

const ADAM = { rate: 0.001, epsilon: 1e-8 };
const SMALL = { epochs: 2, layers: [{ kind: "dense", units: 5, activation: "tanh" }, { kind: "dropout" }] };
const train = (params, more = {}, monitor = unwatched) =>
  trainNet({ ...taskOf({ ...SMALL, ...params }, { rows: 16 }), ...more }, monitor, platform);

afterEach(() => vi.restoreAllMocks());

/** Makes the device seem to allow no more than this in a buffer. */
const limitBuffersTo = (bytes) =>
  vi.spyOn(GPUSupportedLimits.prototype, "maxStorageBufferBindingSize", "get").mockReturnValue(bytes);

function expectSameWeights(actual, expected) {
  for (const [key, values] of Object.entries(expected.weights))
    expect(largestError(actual.weights[key], values), key).toBeLessThan(2e-5);
}

describe.runIf(BACKENDS.includes("webgpu"))("on WebGPU", () => {
  test("a step of a 784-128-10 net takes at most 16 dispatches, shares its submit, and makes nothing new", async () => {
    const task = taskOf(
      { batchSize: 128, layers: [{ kind: "dense", units: 128 }] },
      { rows: 128, inputs: 784, outputs: 10 },
    );
    const { step, stateShapes } = programOf(task);
    async function warmedUp(backend) {
      const executor = await executorOn(backend, { data: task.data, stateShapes });
      executor.write(initialWeights(task.layout, task.settings, 1));
      executor.run(step, task.rows.train, 0, 128, ADAM);
      await executor.results();
      return executor;
    }
    async function lossesOn(executor) {
      for (let count = 0; count < 3; count++) executor.run(step, task.rows.train, 0, 128, ADAM);
      return executor.results().finally(() => executor.dispose());
    }
    const expected = await lossesOn(await warmedUp("wasm"));
    const executor = await warmedUp("webgpu");

    const dispatch = vi.spyOn(GPUComputePassEncoder.prototype, "dispatchWorkgroups");
    const pass = vi.spyOn(GPUCommandEncoder.prototype, "beginComputePass");
    const submit = vi.spyOn(GPUQueue.prototype, "submit");
    const makers = ["createBuffer", "createBindGroup", "createComputePipeline"].map((name) =>
      vi.spyOn(GPUDevice.prototype, name),
    );
    expect(largestError(await lossesOn(executor), expected)).toBeLessThan(1e-4);
    expect(dispatch.mock.calls.length / 3).toBeGreaterThan(0);
    expect(dispatch.mock.calls.length / 3).toBeLessThanOrEqual(16);
    expect(pass).toHaveBeenCalledTimes(1);
    // One for the three steps, and one to read their losses.
    expect(submit).toHaveBeenCalledTimes(2);
    for (const maker of makers) expect(maker).not.toHaveBeenCalled();
  });

  test("results keep their order across many submits and recordings", async () => {
    const values = Float32Array.from({ length: 900 }, (_, at) => at);
    const executor = await executorOn("webgpu", { data: { x: { values, width: 300 } }, stateShapes: {} });
    const routine = ({ tf, batch, scalars }) => ({ result: tf.add(batch.x, scalars.shift) });
    const rows = Int32Array.of(2, 0, 1);
    const expected = [];
    for (let shift = 0; shift < 80; shift++) {
      const [start, count] = [shift % 2, shift === 70 ? 2 : 1];
      executor.run(routine, rows, start, count, { shift });
      for (const row of rows.slice(start, start + count))
        expected.push(...values.slice(row * 300, (row + 1) * 300).map((value) => value + shift));
    }
    expect([...(await executor.results())]).toEqual(expected);
    executor.dispose();
  });

  test("work beyond 65,535 workgroups is all done", async () => {
    const side = 2049;
    const x = { shape: [side], values: Array.from({ length: side }, (_, at) => at % 3) };
    const sums = await evaluate("webgpu", (tf, { x }) => tf.sum(tf.add(tf.reshape(x, [-1, 1]), x), 0), { x });
    expect([...sums]).toEqual(x.values.map((value) => side * value + side));
  });

  test("a rerun, and a run resumed from a checkpoint, give the very same weights", async () => {
    const params = { backend: "webgpu", members: 2, waypointEvery: 3, waypointUnit: "iteration" };
    const kept = [];
    const whole = await train(
      params,
      {},
      { ...unwatched, keep: async (checkpoint) => kept.push(checkpoint) },
    );
    expect(whole.summary.backend.name).toBe("webgpu");
    expect((await train(params)).weights).toEqual(whole.weights);
    const from = kept.find(({ iteration }) => iteration === 3);
    expect(from).toBeDefined();
    expect((await train(params, { from })).weights).toEqual(whole.weights);
  });

  test("a net like the suggested one, with bins, ends where it does on WASM", async () => {
    const layers = [
      { kind: "bins", bins: 3 },
      { kind: "dense", units: 5 },
    ];
    const task = taskOf({ layers, epochs: 2, members: 2, averageWeights: true, sparsity: 0.1 }, { rows: 16 });
    const facts = { distinct: [16, 16] };
    const layout = layOut(
      task.layout.layers.map(({ layer }) => layer),
      [6],
      facts,
    );
    const edges = fitBins(layout, facts, [0, 3], task.data.x, task.rows.train);
    const given = joinMembers([edges, edges]);
    const run = (backend) =>
      trainNet({ ...task, layout, given, settings: { ...task.settings, backend } }, unwatched, platform);
    const actual = await run("webgpu");
    expect(actual.summary.backend.name).toBe("webgpu");
    expectSameWeights(actual, await run("wasm"));
  });

  test("data that fits in no buffer is sent batch by batch, and values spread over several buffers", async () => {
    const run = (backend) =>
      trainNet(taskOf({ ...SMALL, backend, epochs: 1, batchSize: 16 }, { rows: 1000 }), unwatched, platform);
    const expected = await run("wasm");
    limitBuffersTo(20_000);
    const actual = await run("webgpu");
    expect(actual.summary.backend.name).toBe("webgpu");
    expectSameWeights(actual, expected);
  });

  function spoil(prototype, name, change) {
    const original = prototype[name];
    vi.spyOn(prototype, name).mockImplementation(function (...given) {
      return original.apply(this, change(...given));
    });
  }

  // Each has a size of its own, so that its shaders are new.
  test.each([
    [
      "a shader does not compile",
      2,
      () =>
        spoil(GPUDevice.prototype, "createShaderModule", ({ code }) => [
          { code: code.replace("fma(", "fmb(") },
        ]),
    ],
    [
      "a dispatch is invalid",
      3,
      () => spoil(GPUComputePassEncoder.prototype, "dispatchWorkgroups", () => [2 ** 31]),
    ],
    ["an array fits in no buffer", 200, () => limitBuffersTo(1024)],
  ])("when %s, WASM takes over", async (_name, units, arrange) => {
    const layers = [{ kind: "dense", units, activation: "tanh" }];
    const expected = await train({ layers, backend: "wasm" });
    arrange();
    const actual = await train({ layers, backend: "webgpu" });
    expect(actual.summary.backend).toMatchObject({
      name: "wasm",
      reason: expect.stringContaining("WebGPU failed"),
    });
    expect(actual.weights).toEqual(expected.weights);
  });

  test("timing the backends changes no weight", async () => {
    const task = (backend) =>
      taskOf(
        {
          backend,
          batchSize: 64,
          epochs: 1e6,
          precision: 1e9,
          layers: [128, 128].map((units) => ({ kind: "dense", units })),
        },
        { rows: 64 },
      );
    const timed = await trainNet(task("auto"), unwatched, { ...platform, gpu: async () => "hardware" });
    expect(timed.summary.backend.reason).toMatch(
      /^In a trial before this run, a step took [\d.,]+ ms on WebGPU/,
    );
    expect(timed.weights).toEqual(
      (await trainNet(task(timed.summary.backend.name), unwatched, platform)).weights,
    );
  });
});
