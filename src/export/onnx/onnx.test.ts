import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { checkOnnx, lacksOnnxChecker } from "../../../scripts/onnx-checker.js";
import { workspace } from "../../cli/testing/command";
import { modelWith, number } from "../../nets/export/testing/models";
import { columnsOfRows } from "../../notebook/row-table";
import {
  FAR_COLUMNS,
  frozenCases,
  KIND,
  KINDS_OF_MODEL,
  NET_COLUMNS,
  NETS,
  SIZE,
  trainedCase,
} from "../testing/cases";
import { onnxDifference } from "../testing/onnx";
import { toOnnx } from "./to-onnx";

const { folder } = workspace({});

async function expectSame(model, columns, digits = 8) {
  const worst = await onnxDifference(model, columns);
  expect(worst, JSON.stringify(worst)).toMatchObject({ difference: expect.closeTo(0, digits) });
}

test.each(KINDS_OF_MODEL)("%s predicts awkward rows as the runtime does", async (kind) => {
  const { model, columns } = await trainedCase(kind, { respelt: false });
  await expectSame(model, columns);
});

test("frozen models predict as the runtime does", async () => {
  for (const { model, columns } of frozenCases()) await expectSame(model, columns);
});

test.each(Object.keys(NETS))("a net with %s", async (name) => {
  // Convolutions and pools are in float32.
  for (const net of NETS[name]())
    await expectSame(net, NET_COLUMNS, /conv|pool|add|concat/.test(name) ? 5 : 8);
});

test("scores far from 0 give probabilities", () => expectSame(NETS.targets()[2], FAR_COLUMNS));

test("a tree that never split has an answer for each row", () => {
  const trees = [{ test: [-1], next: [0], value: [2] }];
  return expectSame(
    { ...modelWith([]), predictor: { kind: "trees", base: [1], link: "exp", trees } },
    NET_COLUMNS,
  );
});

test("each column has an input, and what is left to the caller is named", async () => {
  const { inputs, outputs, notes } = toOnnx((await trainedCase("boosting")).model);
  expect(inputs.map(({ name }) => name)).toEqual([
    SIZE,
    KIND,
    "zone",
    "shop",
    "income",
    "member",
    "at",
    "day",
    "note.words",
    "note.length",
  ]);
  expect(outputs).toEqual(["prediction", "probability_hö\\ch", "probability_it's low", 'probability_m"id']);
  expect(notes.join("\n")).toMatch(
    /"at" and "day" as milliseconds.*"shop" as in training.*"note.words" as each row's words/s,
  );
});

test("a column with an output's name gets another", async () => {
  const model = modelWith([], { features: [number("prediction"), number("_mp1")] });
  expect(toOnnx(model).notes).toEqual([
    'The input for "prediction" is "prediction_2", since that name was taken.',
  ]);
  await expectSame(model, columnsOfRows([{ prediction: 1, _mp1: 2 }]));
});

test.skipIf(lacksOnnxChecker())("ONNX's checker accepts every model, and refuses a damaged one", async () => {
  const models = [
    ...Object.values(NETS).flatMap((nets) => nets()),
    ...frozenCases().map(({ model }) => model),
  ];
  for (const kind of KINDS_OF_MODEL) models.push((await trainedCase(kind)).model);
  const save = (bytes, name) => (writeFileSync(path.join(folder, name), bytes), path.join(folder, name));
  expect(checkOnnx(models.map((model, at) => save(toOnnx(model).bytes, `${at}-${model.model}.onnx`)))).toBe(
    "",
  );
  const damaged = Buffer.from(
    Buffer.from(toOnnx(models[0]).bytes).toString("latin1").replace("MatMul", "MatMud"),
    "latin1",
  );
  expect(checkOnnx([save(damaged, "damaged.onnx")])).toContain("MatMud");
});
