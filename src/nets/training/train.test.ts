import * as tf from "@tensorflow/tfjs";
import fc from "fast-check";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import pytorch from "../fixtures/optimizers.json";
import { initialWeights, typedWeightsProblem } from "../initial";
import { memoryProblem } from "../memory";
import { unwatched } from "../monitor";
import { optimizers } from "../optimizers/registry";
import { presets } from "../presets";
import { RemoteControl } from "../remote-control";
import { largestError, platform } from "../testing/backends";
import { taskOf } from "../testing/tasks";
import { trainNet } from "./train";

// Unless a test says otherwise, an epoch is 37 rows in five batches.
const dense = (units, activation = "tanh") => ({ kind: "dense", units, activation });
const small = (params, size?) => taskOf({ layers: [dense(8)], ...params }, size);
const train = (task, monitor = unwatched) => trainNet(task, monitor, platform);

async function trainWithCheckpoints(task) {
  const waypoints = [];
  const keep = async (checkpoint, kind) => kind === "waypoint" && waypoints.push(structuredClone(checkpoint));
  return { ...(await train(task, { ...unwatched, keep })), waypoints };
}

beforeAll(() => tf.setBackend("cpu"));
afterEach(() => expect(tf.memory().numTensors, "tensors left behind").toBe(0));

describe("optimisers", () => {
  const data = {
    x: { values: Float32Array.from(pytorch.x), width: 3 },
    y: { values: Float32Array.from(pytorch.y), width: 3 },
  };

  test("all have a case", () => {
    expect(new Set(pytorch.cases.map(({ settings }) => settings.optimizer))).toEqual(
      new Set(Object.keys(optimizers)),
    );
  });

  test.each(pytorch.cases.map((each) => [JSON.stringify(each.settings), each]))(
    "%s ends where PyTorch does",
    async (_name, known) => {
      for (const backend of ["wasm", "cpu"]) {
        const params = {
          layers: [dense(4)],
          fullBatch: true,
          backend,
          ...pytorch.settings,
          ...known.settings,
        };
        const { weights, steps, summary } = await train({ ...taskOf(params, { rows: 6, inputs: 3 }), data });
        expect(summary.backend.name).toBe(backend);
        expect(
          largestError(
            Object.values(weights).flatMap((values) => [...values]),
            known.weights,
          ),
        ).toBeLessThan(1e-5);
        expect(
          largestError(
            steps.map(({ loss }) => loss),
            known.losses,
          ),
        ).toBeLessThan(1e-5);
      }
    },
  );
});

describe("schedules", () => {
  test.each([
    [{ schedule: "steps", rateFactor: 0.5 }, [1, 0.5, 0.25, 0.25]],
    [{ schedule: "exponential", rateDecay: 0.5 }, [0.8, 1.8, 2.8, 3.8].map((epochs) => 0.5 ** epochs)],
    [{ schedule: "formula", rateFormula: "if(i < 15, 1, 0.5)" }, [1, 1, 0.5, 0.5]],
    [{ schedule: "formula", rateFormula: "rate * 0.9" }, [5, 10, 15, 20].map((i) => 0.9 ** i)],
    [{ schedule: "formula", rateFormula: "1 / epoch" }, [1, 1 / 2, 1 / 3, 1 / 4]],
  ])("%j sets the rate at each epoch's end", async (params, rates) => {
    const { history } = await train(small({ optimizer: "sgd", learningRate: 1, epochs: 4, ...params }));
    expect(history.map(({ rate }) => rate)).toEqual(rates.map((rate) => expect.closeTo(rate, 12)));
  });

  test("a formula that turns negative is named, with the iteration", async () => {
    await expect(train(small({ schedule: "formula", rateFormula: "(2 - i) / 4" }))).rejects.toThrow(
      "gives -0.25 at iteration 3",
    );
  });

  test("a run that a formula's rate blows up blames that rate", async () => {
    const params = {
      layers: [dense(8, "linear")],
      optimizer: "sgd",
      schedule: "formula",
      rateFormula: "1e30",
    };
    await expect(train(small(params))).rejects.toThrow(/NaN.*its formula gave 1e\+30/);
  });
});

describe("stopping", () => {
  test("at an iteration, in the middle of an epoch", async () => {
    const { summary, steps, history } = await train(small({ iterations: 7 }));
    expect(summary).toMatchObject({ ending: "finished", iterations: 7, epochs: 1 + 16 / 37 });
    expect(steps).toHaveLength(7);
    expect(history.map(({ iteration }) => iteration)).toEqual([5, 7]);
  });

  test("in the first epoch whose loss meets the precision", async () => {
    const { summary, history } = await train(small({ precision: 0.3, learningRate: 0.03 }));
    expect(summary.ending).toBe("precise");
    expect(history.findIndex(({ loss }) => loss <= 0.3)).toBe(summary.epochs - 1);
  });

  test("early, with the weights of the best epoch", async () => {
    const overfitting = (params) => {
      const task = small({ layers: [dense(16), { kind: "batchNorm" }], learningRate: 0.02, ...params });
      const { train: all } = task.rows;
      return { ...task, rows: { train: all.slice(0, 24), watched: all.slice(24), scored: all } };
    };
    const stopped = await train(overfitting({ earlyStopping: true, patience: 4 }));
    const [best] = stopped.history.toSorted((a, b) => a.validationLoss - b.validationLoss);
    expect(stopped.summary).toMatchObject({ ending: "early", keptEpoch: best.epoch, epochs: best.epoch + 4 });
    const { weights, outputs } = await train(overfitting({ epochs: best.epoch }));
    expect(stopped).toMatchObject({ weights, outputs });
  });

  test("one step at a time, and then on to the weights of a run without pauses", async () => {
    const reports = [];
    const control = new RemoteControl((progress) => reports.push(progress));
    const pausesAt = async (iteration) => {
      await vi.waitFor(() => expect(reports.at(-1)?.iteration).toBe(iteration), {
        interval: 2,
        timeout: 20_000,
      });
      await new Promise((resolve) => setTimeout(resolve, 10));
      expect(reports.at(-1).iteration).toBe(iteration);
    };
    control.pause();
    const running = train(small({ epochs: 3 }), control);
    await pausesAt(0);
    control.step();
    await pausesAt(1);
    for (let click = 0; click < 5; click++) control.step();
    await pausesAt(6);
    expect(reports.flatMap(({ steps }) => steps.map(({ iteration }) => iteration))).toEqual([
      1, 2, 3, 4, 5, 6,
    ]);
    control.resume();
    expect((await running).weights).toEqual((await train(small({ epochs: 3 }))).weights);
  });

  test("on request, with the weights so far", async () => {
    const control = new RemoteControl(({ iteration }) => iteration === 2 && control.stop());
    control.step();
    control.step();
    const { summary, weights } = await train(small({}), control);
    expect(summary).toMatchObject({ ending: "stopped", iterations: 2 });
    expect(weights).toEqual((await train(small({ iterations: 2 }))).weights);
  });
});

describe("waypoints", () => {
  const params = {
    layers: [dense(8), { kind: "batchNorm" }, { kind: "dropout", rate: 0.3 }],
    optimizer: "adam",
    schedule: "formula",
    rateFormula: "rate * 0.97 + 0.001 / i",
    epochs: 3,
    waypointEvery: 1,
  };

  test.each([
    ["wasm", false],
    ["wasm", true],
    ["cpu", false],
  ])(
    "a run resumed on %s ends exactly as an unbroken one (early stopping: %s)",
    async (backend, earlyStopping) => {
      const task = small({ ...params, backend, earlyStopping, waypointUnit: "iteration" });
      const { waypoints, weights, outputs, history, steps } = await trainWithCheckpoints(task);
      expect(waypoints).toHaveLength(15);
      for (const iteration of [2, 5, 14])
        expect(await train({ ...task, from: waypoints[iteration - 1] })).toMatchObject({
          weights,
          outputs,
          history,
          steps,
        });
    },
  );

  test("one can be gone back to, or trained on from with other settings, but not with other layers", async () => {
    const { waypoints, weights } = await trainWithCheckpoints(
      small({ ...params, epochs: 4, waypointEvery: 2 }),
    );
    expect(waypoints.map(({ iteration }) => iteration)).toEqual([10, 20]);
    const [middle, last] = waypoints;
    const from = (waypoint, changes, more?) =>
      train({ ...small({ ...params, ...changes }), from: waypoint, ...more });

    const shorter = await train(small({ ...params, epochs: 2 }));
    expect((await from(middle, {}, { scoreOnly: true })).weights).toEqual(shorter.weights);
    const further = await from(last, { epochs: 6, optimizer: "momentum" });
    expect(further.history.map(({ epoch }) => epoch)).toEqual([1, 2, 3, 4, 5, 6]);
    expect(further.weights).not.toEqual(weights);
    await expect(from(last, { epochs: 4 })).rejects.toThrow("at the end of training");
    const damaged = { ...middle, state: { ...middle.state, "dense1/bias/m": new Float32Array(999) } };
    await expect(from(damaged, {})).rejects.toThrow('no "dense1/bias/m" of this size');
    await expect(from(middle, { layers: [dense(9)] })).rejects.toThrow(
      'another net: it has no "dense1/kernel"',
    );
  });
});

describe("initial weights", () => {
  const startOf = (params, seed = 1, given?) => {
    const { layout, settings } = small({ layers: [dense(200)], ...params }, { inputs: 100 });
    return initialWeights(layout, settings, seed, given);
  };

  test.each([
    [{ init: "glorot" }, 0, Math.sqrt(2 / 300), true],
    [{ init: "he" }, 0, Math.sqrt(2 / 100), false],
    [{ init: "normal", initMean: 3, initSd: 0.5 }, 3, 0.5, false],
    [{ init: "uniform", initLow: 1, initHigh: 4 }, 2.5, 3 / Math.sqrt(12), true],
  ])("%j has its mean and spread, and biases of zero", (params, mean, sd, bounded) => {
    const state = startOf(params);
    const standard = Array.from(state["dense1/kernel"], (value) => (value - mean) / sd);
    const moment = (power) => standard.reduce((sum, value) => sum + value ** power, 0) / standard.length;
    expect([moment(1), moment(2)]).toEqual([expect.closeTo(0, 1), expect.closeTo(1, 1)]);
    expect(standard.every((value) => Math.abs(value) < Math.sqrt(3) + 1e-5)).toBe(bounded);
    expect(new Set(state["dense1/bias"])).toEqual(new Set([0]));
    expect(startOf(params, 2)["dense1/kernel"][0]).not.toBe(state["dense1/kernel"][0]);
  });

  test("typed ones come before a saved model's, and the rest are drawn as ever", () => {
    const given = { "output/bias": new Float32Array(3), "dense1/bias": new Float32Array(200).fill(7) };
    const state = startOf({ weights: { "output/bias": [1, 2, 3] } }, 1, given);
    expect([...state["output/bias"], state["dense1/bias"][0]]).toEqual([1, 2, 3, 7]);
    expect(state["output/kernel"]).toEqual(startOf({})["output/kernel"]);
  });

  test.each([
    [{ "output/kernel": [1, 2] }, "takes 24 numbers (8 × 3), but has 2"],
    [{ "gone/bias": [1] }, "which the net does not have"],
    [{ "output/bias": [1, 2, 1e39] }, "too large"],
  ])("typed in as %j are refused", (weights, message) => {
    const { layout, settings } = small({ weights });
    expect(typedWeightsProblem(layout, settings)).toContain(message);
  });
});

test("a net too large is refused with its size, the limit and a remedy", () => {
  const problemOf = (params, rows) => {
    const { layout, settings } = taskOf(params);
    return memoryProblem(layout, settings, rows);
  };
  const square = (units) => ({ layers: [dense(units), dense(units)] });
  expect(problemOf(square(4096), 37)).toBeUndefined();
  expect(problemOf(square(10_000), 37)).toMatch(
    /100,110,003 parameters.*about 5\.7 GB.*limit is 2 GB.*smaller layers/,
  );
  expect(problemOf(square(5970), 37)).toMatch(/about 2\.1 GB.*limit is 2 GB/);
  expect(problemOf({ ...square(512), batchSize: 1e6 }, 1e6)).toMatch(/1,000,000 rows.*smaller batch/);
});

describe.each(Object.entries(presets))("the preset %s", (_name, preset) => {
  const presetTask = (size, params?) =>
    taskOf({ layers: preset.layers({ rows: 37, ...size }), ...params }, size);

  test("fits any number of inputs and outputs", () => {
    const sizes = fc.record({
      inputs: fc.integer({ min: 1, max: 100 }),
      outputs: fc.integer({ min: 1, max: 20 }),
    });
    const examples = [1, 2, 4, 9].map((inputs) => [{ inputs, outputs: 1 }]);
    fc.assert(
      fc.property(sizes, (size) => presetTask(size).layout.problem === undefined),
      { seed: 1, numRuns: 25, examples },
    );
  });

  test.each(preset === presets.convolutional ? [6, 16] : [6])("learns from %i inputs", async (inputs) => {
    const { history, summary } = await train(
      presetTask({ inputs, outputs: 3 }, { epochs: 20, learningRate: 0.02 }),
    );
    expect(summary.backend.name).toBe("wasm");
    expect(history.at(-1).loss).toBeLessThan(0.8 * history[0].loss);
  });
});

test("reports go on when each epoch is one step that outlasts the time between yields", async () => {
  const epochs = [];
  let clock = 0;
  const now = vi.spyOn(performance, "now").mockImplementation(() => (clock += 1));
  const task = small({ fullBatch: true, epochs: 40 });
  const monitor = { ...unwatched, report: ({ epoch }) => epochs.push(epoch) };
  await train({ ...task, graph: { whole: true, feed: () => ((clock += 100), {}) } }, monitor);
  now.mockRestore();
  expect(epochs.length).toBeGreaterThan(20);
});
