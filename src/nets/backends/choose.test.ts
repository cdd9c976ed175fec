import { expect, test } from "vitest";
import { taskOf } from "../testing/tasks";
import { chooseBackend } from "./choose";

const LARGE = { batchSize: 512, layers: [1024, 1024].map((units) => ({ kind: "dense", units })) };
const choose = (params, gpu, cores) =>
  chooseBackend(taskOf(params, { rows: 600 }), { gpu: async () => gpu, threads: cores && { cores } });

test.each([
  [{}, "hardware", "wasm", "faster there"],
  [LARGE, "hardware", "webgpu", "has a GPU"],
  [LARGE, "software", "wasm", "emulates"],
  [LARGE, "none", "wasm", "not available"],
  [{ backend: "webgpu" }, "software", "webgpu", "You chose"],
  [{ backend: "webgpu" }, "none", "wasm", "not available"],
  [{ ...LARGE, backend: "cpu" }, "hardware", "cpu", "You chose"],
])("chooses by the wish, the work and the adapter (%#)", async (params, gpu, name, reason) => {
  expect(await choose(params, gpu)).toMatchObject({ name, reason: expect.stringContaining(reason) });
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
