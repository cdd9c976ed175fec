import { afterEach, expect, test, vi } from "vitest";
import { taskOf } from "../testing/tasks";
import { chooseBackend } from "./choose";

const denseLayers = (...widths) => widths.map((units) => ({ kind: "dense", units }));
const LARGE = { batchSize: 512, epochs: 100, layers: denseLayers(1024, 1024) };
const gpuWins = async ({ name }) => (name === "webgpu" ? 1.234 : 56);
const choose = (params, gpu, cores, { trial = gpuWins, timings } = {}) =>
  chooseBackend(
    taskOf(params, { rows: 600 }),
    { gpu: async () => gpu, threads: cores && { cores }, timings },
    trial,
  );

afterEach(() => vi.restoreAllMocks());

test.each([
  [{}, "hardware", "wasm", "faster there"],
  [
    LARGE,
    "hardware",
    "webgpu",
    "In a trial before this run, a step took 1.2 ms on WebGPU and 56 ms on WASM.",
  ],
  [{ ...LARGE, epochs: 20 }, "hardware", "wasm", "too short to repay trying"],
  [{ ...LARGE, epochs: 20, members: 5 }, "hardware", "webgpu", "In a trial"],
  [{ ...LARGE, epochs: 2 }, "hardware", "wasm", "too short to repay starting"],
  [LARGE, "software", "wasm", "emulates"],
  [LARGE, "none", "wasm", "not available"],
  [{ backend: "webgpu" }, "software", "webgpu", "You chose"],
  [{ backend: "webgpu" }, "none", "wasm", "not available"],
  [{ ...LARGE, backend: "cpu" }, "hardware", "cpu", "You chose"],
])("chooses by the preference, the work and the adapter (%#)", async (params, gpu, name, reason) => {
  expect(await choose(params, gpu)).toMatchObject({ name, reason: expect.stringContaining(reason) });
});

function storeOf(known) {
  return { get: async (size) => known.get(size), set: async (size, timing) => void known.set(size, timing) };
}

test("the winner is remembered for nets of that size, for a month", async () => {
  const timings = storeOf(new Map());
  await choose(LARGE, "hardware", 1, { timings });
  const wasmWins = { timings, trial: async ({ name }) => (name === "wasm" ? 1 : 2) };
  expect(
    await choose({ ...LARGE, epochs: 20, layers: denseLayers(1000, 1030) }, "hardware", 1, wasmWins),
  ).toEqual({
    name: "webgpu",
    reason: expect.stringContaining("In an earlier trial"),
  });
  expect((await choose({ ...LARGE, layers: denseLayers(2048, 2048) }, "hardware", 1, wasmWins)).name).toBe(
    "wasm",
  );
  vi.spyOn(Date, "now").mockReturnValue(Date.now() + 31 * 24 * 3600 * 1000);
  expect((await choose(LARGE, "hardware", 1, wasmWins)).name).toBe("wasm");
});

test("a GPU that fails its trial is passed over, but not for ever", async () => {
  const known = new Map();
  const trial = () => Promise.reject(new Error("the device was lost"));
  expect(await choose(LARGE, "hardware", 1, { trial, timings: storeOf(known) })).toMatchObject({
    name: "wasm",
    reason: "WebGPU failed in a trial (the device was lost).",
  });
  expect(known.size).toBe(0);
});

test("storage that refuses costs only the memory of the trial", async () => {
  const refuse = () => Promise.reject(new Error("refused"));
  expect((await choose(LARGE, "hardware", 1, { timings: { get: refuse, set: refuse } })).name).toBe("webgpu");
});

test.each([
  [{}, 4, 1],
  [LARGE, 4, 3],
  [{ ...LARGE, threads: 2 }, 4, 2],
  [{ ...LARGE, threads: 2 }, undefined, 1],
])(
  "takes threads only for large products, where memory can be shared (%#)",
  async (params, cores, threads) => {
    expect((await choose(params, "none", cores)).threads).toBe(threads);
  },
);
