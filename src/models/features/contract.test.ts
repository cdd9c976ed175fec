import { describe, expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { loadModel } from "../../runtime";
import { columnAt, numberColumn, textColumn, valueAt } from "../../runtime/column";
import { featureWidth, partsOf, writerOf } from "../../runtime/encode";
import { termNames } from "../../runtime/encodings/parts";
import { encodingOf, encodings } from "../../runtime/encodings/registry";
import { isFeature } from "../../runtime/read-features";
import { trainOn } from "../../notebook/testing/notebooks";
import { fitEncoding } from "./fit-encoding";
import { readTarget } from "./target";

const ROWS = 400;
const all = Int32Array.from({ length: ROWS }, (_, row) => row);
const [train, held] = [all.filter((row) => row % 4), all.filter((row) => row % 4 === 0)];
const random = new Random(3);
/** What every column tells, each in its own way. */
const level = Array.from(all, () => random.below(4));
const y = level.map((each) => 10 * each + random.normal());
const gaps = (values, gap) => values.map((value, row) => (row % 37 === 5 ? gap : value));

const COLUMNS = {
  number: numberColumn(
    "x",
    gaps(
      level.map((each) => 1 + each + random.uniform() / 4),
      NaN,
    ),
  ),
  timestamp: {
    ...numberColumn(
      "x",
      gaps(
        level.map((each) => Date.UTC(2021, 6 * each, 1, random.below(1000))),
        NaN,
      ),
    ),
    type: "timestamp",
  },
  text: textColumn(
    "x",
    gaps(
      level.map((each) => `${["awful", "poor", "fine", "superb"][each]} stay ${random.below(3)}`),
      null,
    ),
  ),
};
const NEEDS = [
  { inputs: "scaled" },
  { inputs: "scaled", additive: true },
  { inputs: "scaled", scaling: "sparse", withoutTarget: true },
  { inputs: "raw", additive: true },
  { inputs: "coded" },
];

function inputsOf(write, width, rows) {
  return Array.from(rows, (row) => {
    // The margins show a write that strays.
    const into = new Float64Array(width + 2);
    write(row, into, 1);
    expect([into[0], into[width + 1]]).toEqual([0, 0]);
    return [...into.subarray(1, -1)];
  });
}

describe.each(Object.keys(encodings))("%s", (encoding) => {
  const column = Object.values(COLUMNS).find(({ type }) =>
    (encodingOf(encoding).types ?? ["text"]).includes(type),
  );

  async function fit(needs, { x = column, values = y, rows = train } = {}) {
    const target = readTarget(numberColumn("y", values), "regression");
    // A column may yield no input, and a model needs one. So there is a second.
    const plan = {
      features: [
        { name: "x", type: x.type, encoding, chosen: true },
        { name: "y", type: "number", encoding: "number" },
      ],
    };
    const source = {
      plan,
      read: async (name) => (name === "x" ? x : numberColumn("y", values)),
      target,
      targets: [target],
      split: { train: rows },
      seed: 1,
    };
    const encoded = await fitEncoding(source, needs);
    return { encoded, feature: encoded.features[0] };
  }

  describe.each(NEEDS)("for %j", (needs) => {
    test("writes finite inputs within its width, and names each once", async () => {
      const { feature } = await fit(needs);
      const names = partsOf([feature]).flatMap(termNames);
      expect(new Set(names).size).toBe(featureWidth(feature));
      expect(inputsOf(writerOf(feature, column), names.length, all).flat().every(Number.isFinite)).toBe(true);
    });

    test("after saving, encodes held-out rows one by one as it did in training", async () => {
      const { encoded, feature } = await fit(needs);
      const saved = JSON.parse(JSON.stringify(feature));
      expect(isFeature(saved)).toBe(true);
      const alone = Array.from(held).flatMap((row) =>
        inputsOf(writerOf(saved, columnAt(column, Int32Array.of(row))), featureWidth(feature), [0]),
      );
      expect(alone).toEqual(inputsOf(await encoded.writerOf(feature), featureWidth(feature), held));
    });

    test("learns nothing from held-out rows", async () => {
      const x = columnAt(
        column,
        all.map((row) => (row % 4 ? row : 5 + (row % 8))),
      );
      const values = y.map((value, row) => (row % 4 ? value : 1e6));
      expect((await fit(needs, { x, values })).feature).toEqual((await fit(needs)).feature);
    });

    test("copes with one row, and with nothing but gaps", async () => {
      for (const rows of [Int32Array.of(1), Int32Array.of(5, 42)]) {
        const { encoded, feature } = await fit(needs, { rows });
        expect(isFeature(JSON.parse(JSON.stringify(feature)))).toBe(true);
        expect(
          inputsOf(await encoded.writerOf(feature), featureWidth(feature), all)
            .flat()
            .every(Number.isFinite),
        ).toBe(true);
      }
    });
  });

  test("refuses a feature that lacks a field, or has a wrong one", async () => {
    const { feature } = await fit({ inputs: "scaled" });
    const optional = ["flagMissing", "shares"];
    for (const field of Object.keys(feature).filter((field) => !optional.includes(field))) {
      for (const wrong of [undefined, {}, [[]]])
        expect(isFeature({ ...feature, [field]: wrong }), field).toBe(false);
    }
  });

  test.each([
    ["net", { epochs: 40, learningRate: 0.01 }],
    ["ridge", {}],
    ["tree", { maxLeaves: 8 }],
    ["logistic", { penalty: 0.1 }],
  ])("serves a %s, whose file predicts from raw text", async (model, params) => {
    const isClass = model === "logistic";
    const rows = Array.from(all, (row) => ({
      x: valueAt(column, row),
      y: isClass ? (y[row] > 15 ? "high" : "low") : y[row],
      split: row % 4 ? "train" : "test",
    }));
    const cell = { model, params, target: "y", encodings: { x: encoding }, validation: { kind: "column" } };
    const { model: file, report } = await trainOn(rows, cell);
    expect(file.features).toMatchObject([{ name: "x", kind: encoding }]);
    expect(report.importance.map(({ feature }) => feature)).toEqual(["x"]);
    expect(report.metrics[isClass ? "accuracy" : "r2"]).toBeGreaterThan(0.85);

    const { predict } = loadModel(JSON.stringify(file));
    const tested = rows.filter(({ split }) => split === "test");
    const predictions = predict(tested.map(({ x }) => ({ x: String(x ?? "") }))).map(
      (each) => each.prediction,
    );
    const errors = tested.map((row, at) =>
      isClass ? Number(row.y !== predictions[at]) : Math.abs(row.y - predictions[at]),
    );
    const mean = errors.reduce((sum, each) => sum + each) / errors.length;
    expect(mean).toBeCloseTo(isClass ? 1 - report.metrics.accuracy : report.metrics.mae, 3);
    expect(predict([{ x: encodingOf(encoding).typical(file.features[0]) }])).toHaveLength(1);
  });
});
