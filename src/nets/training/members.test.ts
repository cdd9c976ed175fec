import { expect, test } from "vitest";
import { memberSeed, memberState } from "../members";
import { unwatched } from "../monitor";
import { largestError, platform } from "../testing/backends";
import { taskOf } from "../testing/tasks";
import { trainNet } from "./train";

// An epoch is 37 rows in five batches.
const layers = [{ kind: "dense", units: 8, activation: "tanh" }, { kind: "batchNorm" }, { kind: "dropout" }];
const small = (params) => taskOf({ layers, epochs: 3, ...params });

async function train(task, monitor = {}) {
  const waypoints = [];
  const keep = async (checkpoint, kind) => kind === "waypoint" && waypoints.push(structuredClone(checkpoint));
  return { ...(await trainNet(task, { ...unwatched, keep, ...monitor }, platform)), waypoints };
}

const meanOf = (lists) =>
  [...lists[0]].map((_, at) => lists.reduce((sum, list) => sum + list[at], 0) / lists.length);

test("each member is the net that its seed and rows would train alone, and curves and outputs are their means", async () => {
  const task = small({ members: 3, averageWeights: true, clipNorm: 0.5 });
  const all = task.rows.scored.subarray(0, 36);
  const members = [0, 1, 2].map((member) => ({
    train: all.filter((row) => row % 3 !== member),
    watched: all.filter((row) => row % 3 === member),
  }));
  const together = await train({ ...task, rows: { ...task.rows, members } });
  const alone = [];
  for (const [member, own] of members.entries()) {
    const settings = { ...task.settings, members: 1 };
    alone.push(
      await train({ ...task, settings, rows: { ...task.rows, ...own }, seed: memberSeed(1, member) }),
    );
    const { weights } = alone[member];
    expect(memberState(together.weights, Object.keys(weights), member)).toEqual(weights);
  }
  for (const of of [
    ({ outputs }) => outputs,
    ({ steps }) => steps.map(({ loss }) => loss),
    ({ history }) => history.map(({ validationLoss }) => validationLoss),
  ])
    expect(largestError(of(together), meanOf(alone.map(of)))).toBeLessThan(1e-6);
  expect(together.snapshot.histograms.dense1.weights).toEqual(alone[0].snapshot.histograms.dense1.weights);
});

test("members resume from within an epoch, and end exactly as an unbroken run does", async () => {
  const task = small({ members: 2, averageWeights: true, waypointEvery: 7, waypointUnit: "iteration" });
  const whole = await train(task);
  expect(whole.waypoints.map(({ iteration }) => iteration)).toEqual([7, 14]);
  const resumed = await train({ ...task, from: whole.waypoints[0] });
  expect([resumed.weights, resumed.history]).toEqual([whole.weights, whole.history]);
  await expect(train({ ...small({ members: 3 }), from: whole.waypoints[0] })).rejects.toThrow(
    "Set Members to 2",
  );
});

test("a step is one iteration of every member", async () => {
  const orders = ["step", "step", "stop"];
  const { summary } = await train(small({ members: 2 }), { yieldControl: async () => orders.shift() });
  expect(summary).toMatchObject({ iterations: 2, ending: "stopped", members: 2 });
});

test("averaged weights are a weighted mean of those that plain training passes through", async () => {
  const params = { epochs: 2, waypointEvery: 1, waypointUnit: "iteration" };
  const path = (await train(small(params))).waypoints.map(({ state }) => state["dense1/kernel"]);
  // Written out, the running mean weighs iteration t by t (t + 1) (t + 2) (t + 3).
  const shares = path.map((_, at) => (at + 1) * (at + 2) * (at + 3) * (at + 4));
  const total = shares.reduce((sum, share) => sum + share);
  const expected = path[0].map((_, at) =>
    path.reduce((sum, each, t) => sum + (shares[t] * each[at]) / total, 0),
  );
  const { weights } = await train(small({ ...params, averageWeights: true }));
  expect(largestError(weights["dense1/kernel"], expected)).toBeLessThan(1e-6);
});

test("input sparsity shortens each input's weights in the first layer alone, by rate × sparsity × √loss", async () => {
  const params = { layers: [layers[0]], optimizer: "sgd", iterations: 1, learningRate: 0.1 };
  const typed = { "dense1/kernel": Array.from({ length: 48 }, (_, at) => (at < 8 ? 0 : Math.sin(at))) };
  const plain = await train(small({ ...params, weights: typed }));
  const { weights } = await train(small({ ...params, weights: typed, sparsity: 0.5 }));
  const pull = 0.1 * 0.5 * Math.sqrt(plain.steps[0].loss);
  const start = typed["dense1/kernel"];
  const expected = plain.weights["dense1/kernel"].map(
    (value, at) =>
      value - (pull * start[at]) / (Math.hypot(...start.slice(at - (at % 8), at - (at % 8) + 8)) || 1),
  );
  expect(largestError(weights["dense1/kernel"], expected)).toBeLessThan(1e-6);
  expect(weights["output/kernel"]).toEqual(plain.weights["output/kernel"]);
});
