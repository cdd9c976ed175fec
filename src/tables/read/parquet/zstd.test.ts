import { expect, test } from "vitest";
import { decompressZstd } from "./zstd";

const MAGIC = [0x28, 0xb5, 0x2f, 0xfd];
const int = (value, length) => Array.from({ length }, (_, at) => (value >>> (8 * at)) & 255);
/** A block that repeats the byte 7. */
const run = (length, isLast = true) => [...int(length * 8 + 2 + Number(isLast), 3), 7];
const streamed = (windowLog, blocks) => [...MAGIC, 0, (windowLog - 10) << 3, ...blocks];
const sized = (size, blocks) => [...MAGIC, 0xa0, ...int(size, 4), ...blocks];
const manyRuns = [
  ...Array(20_000)
    .fill(run(1 << 17, false))
    .flat(),
  ...run(1),
];

test("frames are unpacked end to end, whether or not they state their size", () => {
  const frames = Uint8Array.from([...sized(2, run(2)), ...streamed(20, run(3))]);
  expect([...decompressZstd(frames, 5)]).toEqual([7, 7, 7, 7, 7]);
});

test.each([
  [/window of more than 128 MB/, streamed(30, run(5))],
  [/do not make its size/, sized(2e9, run(5))],
  [/do not make its size/, sized(5, manyRuns)],
  [/larger than its page/, sized(20_000 * 2 ** 17 + 1, manyRuns)],
  [/larger than its page/, streamed(20, manyRuns)],
  [/cut short/, streamed(20, run(5, false))],
])("a frame is refused with %s", (message, frame) => {
  expect(() => decompressZstd(Uint8Array.from(frame), 5)).toThrow(message);
});
