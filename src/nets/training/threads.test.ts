import { afterEach, expect, test, vi } from "vitest";
import * as memory from "../memory";
import { unwatched } from "../monitor";
import { taskOf } from "../testing/tasks";
import { trainNet } from "./train";

const dense = (...sizes) => sizes.map((units) => ({ kind: "dense", units }));
const WIDE = { layers: dense(256, 256), batchSize: 64, epochs: 1, threads: 3 };

/** Helpers that never wake, so that the trainer's thread does their parts too. */
const idle = () => ({ terminate: vi.fn() });
const train = (params, start) =>
  trainNet(taskOf(params, { rows: 300 }), unwatched, {
    gpu: async () => "none",
    threads: { cores: 4, start },
  });

async function expectOneThread(start, cause) {
  const [fallen, alone] = [await train(WIDE, start), await train({ ...WIDE, threads: 1 }, idle)];
  expect(fallen.summary.backend).toEqual({
    name: "wasm",
    threads: 1,
    reason: `Threads failed (${cause}), so one went on alone from the start.`,
  });
  expect(fallen.weights).toEqual(alone.weights);
}

afterEach(() => vi.restoreAllMocks());

test("when a thread cannot start, the others end and one WASM thread trains", async () => {
  const first = idle();
  const start = vi.fn(() => {
    throw new Error("No more workers.");
  });
  await expectOneThread(
    start.mockImplementationOnce(() => first),
    "No more workers",
  );
  expect(first.terminate).toHaveBeenCalled();
});

test("when the shared memory proves too small, one WASM thread trains", async () => {
  vi.spyOn(memory, "heapBytes").mockReturnValue(1.2e6);
  await expectOneThread(idle, "their shared memory is full");
});

test.each([
  ["many weights", { layers: dense(1500, 1500), batchSize: 128, averageWeights: true, clipNorm: 1 }],
  [
    "many values",
    { layers: dense(8000, 8).flatMap((layer) => [layer, { kind: "dropout", rate: 0.1 }]), batchSize: 200 },
  ],
])("a net with %s asks for enough shared memory, and not for many times that", async (_name, params) => {
  const start = vi.fn(idle);
  const { summary } = await train({ ...WIDE, ...params }, start);
  expect(summary.backend.threads).toBe(3);
  const [{ memory: shared }] = start.mock.calls[0];
  const used = shared.buffer.byteLength;
  expect(() => shared.grow((4 * used) / 65536)).toThrow(RangeError);
});
