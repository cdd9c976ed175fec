import { openAsBlob, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../runtime/errors";
import { isSafetensors, openModel } from "./open-model";
import { toSafetensors } from "./safetensors";
import { coded, modelWith, number } from "./testing/models";

const model = modelWith(
  [
    { kind: "embedding", size: 2 },
    { kind: "dense", name: "größe", units: 3, activation: "formula", formula: "x^3" },
    { kind: "batchNorm" },
  ],
  {
    features: [number("x0"), coded("c")],
  },
);
const file = toSafetensors(model);
const bytes = Buffer.from(await file.arrayBuffer());

function withHeader(change) {
  const end = 8 + bytes.readUInt32LE(0);
  const header = JSON.parse(bytes.toString("utf8", 8, end));
  change(header);
  const text = Buffer.from(JSON.stringify(header));
  return new Blob([BigUint64Array.of(BigInt(text.length)), text, bytes.subarray(end)]);
}

test("a model reads back equal from either format", async () => {
  expect(await openModel(file)).toEqual(model);
  expect(await openModel(new Blob([JSON.stringify(model)]))).toEqual(model);
  expect(await isSafetensors(new Blob(['a,b,c,d,{"e"}\n']))).toBe(false);
});

test("so does one with bins and members", async () => {
  const several = modelWith([{ kind: "bins" }, { kind: "dense", units: 2 }], { members: 3 });
  expect(await openModel(toSafetensors(several))).toEqual(several);
});

test("the frozen sample still opens", async () => {
  const sample = (ending) => new URL(`samples/small.v1.${ending}`, import.meta.url);
  expect(await openModel(await openAsBlob(sample("safetensors")))).toEqual(
    JSON.parse(readFileSync(sample("model.json"), "utf8")),
  );
});

test.each([
  ["not the layers", (header) => delete header.__metadata__],
  ["not a float32 tensor", (header) => (header["output/bias"].dtype = "F16")],
  ["does not fit its shape", (header) => (header["output/bias"].shape = [1e12])],
  ["does not start where", (header) => (header.copy = header["output/kernel"])],
  ["after its last tensor", (header) => delete header["output/bias"]],
])("a wrong header is refused: %s", (message, change) =>
  expect(openModel(withHeader(change))).rejects.toThrow(message),
);

test("a file that is cut short anywhere says so", () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 10, max: file.size - 1 }), async (size) => {
      await expect(openModel(file.slice(0, size))).rejects.toThrow("cut short");
    }),
    { seed: 1 },
  ));

test("a changed byte gives a model or a plain message", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, byte) => {
      const outcome = await openModel(new Blob([Uint8Array.from(bytes).fill(byte, at, at + 1)])).catch(
        (error) => error,
      );
      expect(outcome instanceof InputError || outcome.format === "modelpad-model").toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  ));
