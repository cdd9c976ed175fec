import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { mapValues } from "../records";
import { BACKENDS, evaluate, largestError, randomInput } from "../testing/backends";

const random = new Random(1);
const length = fc.integer({ min: 1, max: 13 });
const shapes = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength: 4 });
const RECORDED = BACKENDS.filter((backend) => backend !== "cpu");
// The relaxed kernels differ from the plain ones only in their arithmetic, so fewer shapes will do for them. An
// emulated GPU is slow to compile the shaders of each.
const RUNS = { "wasm-plain": 40, wasm: 10, webgpu: 3 };

/** The value, and the gradient of a weighted sum of it by each input. */
const withGradients = (code) => (tf, inputs) => {
  const weigh = (value) =>
    tf.sum(tf.mul(value, tf.reshape(tf.sin(tf.range(1, value.size + 1)), value.shape)));
  return [code(tf, inputs), ...tf.grads(() => weigh(code(tf, inputs)))(Object.values(inputs))];
};

describe.each(RECORDED)("%s against the cpu backend", (backend) => {
  const numRuns = RUNS[backend];
  const holds = (...property) => fc.assert(fc.asyncProperty(...property), { seed: 1, numRuns });

  async function expectSameAsCpu(code, inputShapes, tolerance = 2e-5) {
    const inputs = mapValues(inputShapes, (shape) => randomInput(random, shape));
    const expected = await evaluate("cpu", code, inputs);
    expect(largestError(await evaluate(backend, code, inputs), expected)).toBeLessThan(tolerance);
  }

  const multiply = (m, n, k, transposeA, transposeB) =>
    expectSameAsCpu(
      (tf, { a, b }) => tf.matMul(a, b, transposeA, transposeB),
      { a: transposeA ? [k, m] : [m, k], b: transposeB ? [n, k] : [k, n] },
      1e-4,
    );

  test("matmul, small, in all transpositions", () =>
    fc.assert(
      fc.asyncProperty(length, fc.integer({ min: 1, max: 21 }), length, fc.boolean(), fc.boolean(), multiply),
      { seed: 1, numRuns: 5 * numRuns },
    ));

  test.each([
    [259, 11, 515],
    [5, 263, 257],
    [513, 4, 3],
    [3, 5, 1601],
  ])("matmul across blocks: %i × %i × %i", async (m, n, k) => {
    for (const bits of [0, 1, 2, 3]) await multiply(m, n, k, bits > 1, bits % 2 === 1);
  });

  test("binary operations and their gradients, however they broadcast", () =>
    holds(
      shapes,
      fc.nat(15),
      fc.nat(15),
      fc.constantFrom("add", "sub", "mul"),
      (shape, maskA, maskB, name) => {
        const thinned = (mask) => shape.map((size, axis) => (mask & (1 << axis) ? 1 : size));
        return expectSameAsCpu(
          withGradients((tf, { a, b }) => tf[name](a, b)),
          { a: thinned(maskA), b: thinned(maskB).slice(maskB & 1) },
        );
      },
    ));

  test("chains whose links broadcast in different ways", () =>
    holds(length, length, length, (p, q, r) =>
      expectSameAsCpu(
        withGradients((tf, { x, a, b, c }) =>
          tf.div(tf.mul(tf.tanh(tf.add(x, a)), b), tf.add(tf.square(tf.sub(c, x)), 1)),
        ),
        { x: [p, q, r], a: [r], b: [p, 1, 1], c: [q, r] },
        1e-4,
      ),
    ));

  test.each([
    "relu",
    "elu",
    "leakyRelu",
    "sigmoid",
    "tanh",
    "softplus",
    "erf",
    "exp",
    "expm1",
    "abs",
    "neg",
    "sin",
    "cos",
    "sign",
    "floor",
    "ceil",
  ])("%s and its gradient", (name) =>
    expectSameAsCpu(
      withGradients((tf, { x }) => tf[name](tf.mul(x, 3))),
      { x: [7, 31] },
    ),
  );

  test.each(["log", "log1p", "sqrt", "rsqrt", "reciprocal"])("%s and its gradient", (name) =>
    expectSameAsCpu(
      withGradients((tf, { x }) => tf[name](tf.exp(x))),
      { x: [7, 31] },
    ),
  );

  test("powers, comparisons, choices and casts", () =>
    expectSameAsCpu(
      (tf, { a, b }) => [
        ...[0, 1, 2, 3, -2, 17].map((exponent) => tf.pow(a, exponent)),
        ...[0.5, 1.7, b].map((exponent) => tf.pow(tf.abs(a), exponent)),
        ...["equal", "notEqual", "less", "lessEqual", "greater", "greaterEqual"].map((name) =>
          tf[name](tf.floor(a), tf.floor(b)),
        ),
        tf.where(
          tf.logicalOr(tf.logicalAnd(tf.less(a, 0), tf.less(b, 0)), tf.logicalNot(tf.less(a, 1))),
          a,
          b,
        ),
        tf.squaredDifference(a, b),
        ...withGradients(() => tf.mul(tf.maximum(a, b), tf.minimum(a, 0.5)))(tf, { a, b }),
        tf.clipByValue(a, -0.5, 1),
        tf.cast(tf.mul(a, 3), "int32"),
        tf.cast(tf.relu(a), "bool"),
        tf.addN([a, b, tf.onesLike(a), tf.fill(a.shape, 2)]),
      ],
      { a: [5, 7], b: [5, 7] },
    ));

  test("reductions and their gradients, over any axes", () =>
    holds(
      shapes,
      fc.integer({ min: 1, max: 15 }),
      fc.boolean(),
      fc.constantFrom("sum", "mean", "max", "min"),
      (shape, mask, keep, name) => {
        const axes = [...shape.keys()].filter((axis) => mask & (1 << axis));
        const reduce = (tf, { x }) => tf[name](x, axes.length > 0 ? axes : undefined, keep);
        return expectSameAsCpu(withGradients(reduce), { x: shape });
      },
    ));

  test.each([[[3, 129, 2]], [[1, 4099, 1]]])("long reductions of %j", (shape) =>
    expectSameAsCpu((tf, { x }) => [tf.mean(x, 1), tf.max(x, 1), tf.min(x, 1)], { x: shape }),
  );

  test("a segment sum into many rows", () =>
    expectSameAsCpu(
      (tf, { x }) => tf.unsortedSegmentSum(x, tf.tensor1d([600, 0, 1, 600, 299], "int32"), 601),
      { x: [5, 3] },
    ));

  test("transposing, slicing, joining, splitting, tiling and padding, with gradients", () =>
    holds(shapes, fc.nat(3), async (shape, pick) => {
      const axis = pick % shape.length;
      const moves = [
        (tf, x) =>
          tf.transpose(
            x,
            [...shape.keys()].map((at) => (at + pick) % shape.length),
          ),
        (tf, x) =>
          tf.slice(
            x,
            shape.map((size) => size >> 1),
          ),
        (tf, x) => tf.concat([x, tf.square(x), x], axis),
        (tf, x) => tf.mul(...tf.split(tf.concat([x, tf.sin(x)], axis), 2, axis)),
        (tf, x) =>
          tf.tile(
            x,
            shape.map((_, at) => (at === axis ? 3 : 1)),
          ),
        (tf, x) =>
          tf.pad(
            x,
            shape.map((_, at) => [at, pick]),
            0.5,
          ),
      ];
      for (const move of moves)
        await expectSameAsCpu(
          withGradients((tf, { x }) => move(tf, x)),
          { x: shape },
        );
    }));

  test("gather, and the segment sum that is its gradient", () =>
    holds(length, length, fc.array(fc.nat(), { minLength: 1, maxLength: 20 }), (rows, width, picks) => {
      const gather = (tf, { x }) =>
        tf.gather(
          x,
          tf.tensor1d(
            picks.map((pick) => pick % rows),
            "int32",
          ),
        );
      return expectSameAsCpu(withGradients(gather), { x: [rows, width] });
    }));

  const small = fc.integer({ min: 1, max: 3 });
  const geometry = fc.record({
    image: fc.tuple(
      small,
      fc.integer({ min: 3, max: 8 }),
      fc.integer({ min: 3, max: 8 }),
      fc.integer({ min: 1, max: 5 }),
    ),
    window: fc.tuple(small, small),
    strides: fc.tuple(small, small),
    pad: fc.constantFrom("valid", "same"),
  });

  test("convolution, with its gradients by input and by filter", () =>
    holds(geometry, length, ({ image, window, strides, pad }, filters) =>
      expectSameAsCpu(
        withGradients((tf, { x, w }) => tf.conv2d(x, w, strides, pad)),
        { x: image, w: [...window, image[3], filters] },
      ),
    ));

  test("max pooling and its gradient", () =>
    holds(geometry, ({ image, window, strides, pad }) =>
      expectSameAsCpu(
        withGradients((tf, { x }) => tf.maxPool(x, window, strides, pad)),
        { x: image },
      ),
    ));

  test("max pooling gives a tie's gradient to the same one of its values", async () => {
    const code = withGradients((tf, { x }) => tf.maxPool(x, 2, 1, "valid"));
    const inputs = { x: randomInput(random, [2, 4, 4, 5], () => Math.sign(random.normal())) };
    expect(
      largestError(await evaluate(backend, code, inputs), await evaluate("cpu", code, inputs)),
    ).toBeLessThan(1e-6);
  });

  test("average pooling and its gradient", () =>
    holds(geometry, ({ image, window, strides }) =>
      expectSameAsCpu(
        withGradients((tf, { x }) => tf.avgPool(x, window, strides, "valid")),
        { x: image },
      ),
    ));

  test("noise", () => expectSameAsCpu((_tf, _inputs, noise) => [noise([3, 7]), noise([5])], {}, 1e-12));

  test("operations without a fast kernel run through TensorFlow.js", () =>
    expectSameAsCpu(
      (tf, { x, stack }) => [
        ...withGradients((_tf, inputs) => tf.atan(tf.cumsum(tf.mul(inputs.x, 2), 1)))(tf, { x }),
        ...Object.values(tf.topk(x, 2)),
        tf.stack([x, tf.neg(x)]),
        tf.matMul(stack, stack),
      ],
      { x: [3, 5], stack: [2, 3, 3] },
    ));
});

describe.each(RECORDED)("%s against float64", (backend) => {
  const SPECIAL = [0, NaN, Infinity, -Infinity];
  const magnitudes = (low, high) =>
    Array.from({ length: 400 }, (_, at) => 10 ** (low + ((high - low) * at) / 399));
  const bothSigns = (values) => [...values, ...values.map((value) => -value)];

  test.each([
    ["exp", [...bothSigns(magnitudes(-8, 1.9)), 1000, -1000]],
    ["expm1", [...bothSigns(magnitudes(-20, 1.9)), 1000, -1000]],
    ["tanh", bothSigns(magnitudes(-20, 10))],
    ["log", [...magnitudes(-37, 38), ...magnitudes(-0.3, 0.3), -1]],
    ["log1p", [...magnitudes(-20, 30), -0.5, -1, -2]],
  ])("%s is good to a few units in the last place, over its whole range", async (name, points) => {
    const values = Float32Array.from([...points, ...SPECIAL]);
    const actual = await evaluate(backend, (tf, { x }) => tf[name](x), {
      x: { shape: [values.length], values },
    });
    expect(largestError(actual, values.map(Math[name]), 1e-37)).toBeLessThan(6e-7);
  });

  test.each([
    ["less", (a, b) => a < b],
    ["lessEqual", (a, b) => a <= b],
    ["equal", (a, b) => a === b],
    ["notEqual", (a, b) => a !== b],
  ])("%s holds for NaN and the infinities", async (name, compare) => {
    const pairs = SPECIAL.flatMap((a) => SPECIAL.map((b) => [a, b]));
    const side = (at) => ({ shape: [pairs.length], values: Float32Array.from(pairs, (pair) => pair[at]) });
    const actual = await evaluate(backend, (tf, { a, b }) => tf.cast(tf[name](a, b), "float32"), {
      a: side(0),
      b: side(1),
    });
    expect([...actual]).toEqual(pairs.map(([a, b]) => Number(compare(a, b))));
  });
});
