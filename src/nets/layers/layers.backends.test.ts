import { beforeEach, describe, expect, test, vi } from "vitest";
import { prepareLayers } from "../../runtime/net/net";
import { activations } from "../activations";
import pytorch from "../fixtures/layers.json";
import { layOut } from "../layout";
import { losses, meanLoss } from "../losses";
import { forward } from "../program";
import { mapValues } from "../records";
import { BACKENDS, evaluate, largestError, TUNED } from "../testing/backends";
import { finiteDifferences } from "../testing/differences";
import { borrow } from "../compiled/lower/borrow";
import { blankLayers, weightSpecs, withWeights } from "../weights";
import { OUTPUT, wire } from "../wiring";
import { layerKinds, layerSchema } from "./registry";

vi.mock("../compiled/lower/borrow", { spy: true });
beforeEach(() => void vi.mocked(borrow).mockClear());

const named = (cases) => cases.map((each) => [each.name, each]);
const weightAt = (at) => Math.sin(at + 1);

/** Runs `code`, which gives a tensor for each list in `expected`, and cuts the result up in the same way. */
async function partsOn(backend, code, inputs, expected) {
  const result = await evaluate(backend, code, inputs);
  expect(result).toHaveLength(Object.values(expected).flat().length);
  let end = 0;
  return mapValues(expected, ({ length }) => result.subarray(end, (end += length)));
}

function expectClose(actual, expected, tolerance) {
  for (const part in expected)
    expect(largestError(actual[part], expected[part]), part).toBeLessThan(tolerance);
}

const expectNothingBorrowed = () =>
  expect(vi.mocked(borrow).mock.calls.map(([, kernel]) => kernel)).toEqual([]);

test("every layer kind, activation and loss has a case", () => {
  const tested = pytorch.nets.map(({ layers }) => layers.at(-1));
  const distinct = (values) => new Set(values.filter(Boolean));
  expect(distinct(tested.map(({ kind }) => kind))).toEqual(new Set(Object.keys(layerKinds)));
  expect(distinct(tested.map(({ activation }) => activation))).toEqual(new Set(Object.keys(activations)));
  expect(distinct(pytorch.losses.map(({ settings }) => settings.loss))).toEqual(new Set(Object.keys(losses)));
});

test("an operation without a fast kernel would be noticed", async () => {
  await evaluate(TUNED, (tf, { x }) => tf.atan(x), { x: { shape: [1], values: [1] } });
  expect(expectNothingBorrowed).toThrow();
});

describe.each(named(pytorch.nets))("%s", (_name, known) => {
  const width = known.inputs.x.length / known.rows;
  const layout = layOut(wire(known.layers.map((layer) => layerSchema.parse(layer))), [width], known.facts);
  const specs = weightSpecs(layout);
  const inputs = mapValues(
    { ...known.inputs, ...(known.noise && { noise: known.noise }) },
    (values, key) => ({
      shape: specs[key]?.shape ?? [known.rows, width],
      values,
    }),
  );
  const varied = Object.keys(known.gradients);
  const output = (tf, state, tracked) =>
    forward(layout, { tf, state, batch: state, noise: () => state.noise }, tracked).get(OUTPUT);

  const expected = {
    predicted: known.predicted,
    trained: known.trained ?? known.predicted,
    tracked: Object.values(known.tracked).flat(),
    gradient: Object.values(known.gradients).flat(),
  };
  function code(tf, state) {
    const tracked = {};
    const weights = tf.tensor(
      known.predicted.map((_, at) => weightAt(at)),
      [known.rows, ...known.shape],
    );
    // Cloned, since TensorFlow.js finds no gradient where the output is the input itself.
    const { value, grads } = tf.valueAndGrads(() => tf.clone(output(tf, state, tracked)))(
      varied.map((key) => state[key]),
      weights,
    );
    const statistics = Object.keys(known.tracked).map((key) => tf.clone(tracked[key] ?? state[key]));
    tf.dispose(tracked);
    return [output(tf, state), value, ...statistics, ...grads];
  }

  test.each(BACKENDS)(
    "on %s has PyTorch's values, and the gradient of finite differences",
    async (backend) => {
      const actual = await partsOn(backend, code, inputs, expected);
      // WGSL promises sines only to 2⁻¹¹.
      expectClose(actual, expected, backend === "webgpu" && known.name.includes("sin(") ? 2 ** -11 : 1e-5);
      const gradient = await finiteDifferences(
        (tf, state) => output(tf, state, {}),
        inputs,
        varied,
        weightAt,
      );
      expectClose(actual, { gradient }, 2e-3);
      expectNothingBorrowed();
    },
  );

  test("predicts the same in the runtime as in the trainer", async () => {
    const stored = JSON.parse(JSON.stringify(withWeights(blankLayers(layout), known.inputs)));
    const { run } = prepareLayers({ layers: stored }, width);
    const predicted = Array.from({ length: known.rows }, (_, row) => [
      ...run(known.inputs.x.slice(row * width, (row + 1) * width)),
    ]).flat();
    expect(stored.at(-1).shape).toEqual(known.shape);
    expect(
      largestError(predicted, await evaluate(TUNED, (tf, state) => output(tf, state), inputs)),
    ).toBeLessThan(1e-5);
  });
});

describe.each(named(pytorch.losses))(
  "loss: %s",
  (_name, { settings, link, rows, value, gradient, ...known }) => {
    const inputs = mapValues(known.inputs, (values) => ({ shape: [rows, values.length / rows], values }));
    const loss = (tf, state) => meanLoss(tf, settings, link, state, state.z);
    const code = (tf, state) => Object.values(tf.valueAndGrad(() => loss(tf, state))(state.z)).reverse();

    test.each(BACKENDS)(
      "on %s has PyTorch's value, and the gradient of finite differences",
      async (backend) => {
        const actual = await partsOn(backend, code, inputs, { value, gradient });
        expectClose(actual, { value, gradient }, 1e-5);
        expectClose(actual, { gradient: await finiteDifferences(loss, inputs, ["z"]) }, 2e-3);
        expectNothingBorrowed();
      },
    );
  },
);
