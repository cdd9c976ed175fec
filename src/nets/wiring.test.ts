import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { wiringOf } from "./defaults";
import { netSettingsSchema } from "./settings";
import { connect, connectionProblem, inDependencyOrder, toSettings } from "./wiring";

const read = (params) => wiringOf(netSettingsSchema.parse(params), 3);
const dense = (more = {}) => ({ kind: "dense", units: 8, activation: "relu", ...more });
const dropout = (more = {}) => ({ kind: "dropout", rate: 0.5, ...more });
const byName = (wiring) => Object.fromEntries(wiring.map((layer) => [layer.name, layer]));
const inputsOf = (wiring) => Object.fromEntries(wiring.map(({ name, inputs }) => [name, inputs]));

/** Any net without loops, its hidden layers in any order, with names that often look like the default ones. */
const nets = fc
  .uniqueArray(fc.constantFrom("dense1", "dense2", "dense3", "dropout1", "dropout2", "code", "left"))
  .chain((names) => {
    const inputs = (count) => {
      const earlier = ["input", ...names.slice(0, count)];
      return fc.oneof(fc.constant(earlier.slice(-1)), fc.shuffledSubarray(earlier));
    };
    const hidden = names.map((name, index) =>
      fc
        .tuple(fc.constantFrom(dense, dropout), inputs(index))
        .map(([make, inputs]) => make({ name, inputs })),
    );
    return fc.record({
      layers: fc
        .tuple(...hidden)
        .chain((layers) => fc.shuffledSubarray(layers, { minLength: layers.length })),
      output: fc.record({ inputs: inputs(names.length) }),
    });
  })
  .map(read);
const forAllNets = (check) => fc.assert(fc.property(nets, check), { seed: 1, numRuns: 300 });

describe("wiring", () => {
  test("chains layers, and names them round the names that are taken", () => {
    expect(inputsOf(read({ layers: [dense(), dropout(), dense({ name: "dense1" })] }))).toEqual({
      dense2: ["input"],
      dropout1: ["dense2"],
      dense1: ["dropout1"],
      output: ["dense1"],
    });
  });

  test("a new connection replaces the old one", () => {
    const wiring = connect(read({ layers: [dense(), dense()] }), "input", "dense2");
    expect(inputsOf(wiring).dense2).toEqual(["input"]);
  });

  test.each([
    ["dense1", "input", /nothing can feed it/],
    ["output", "dense1", /end of the net/],
    ["dense1", "dense1", /cannot feed itself/],
    ["dense3", "dense1", /loop: dense1 already feeds dense3/],
    ["dense1", "dense2", /^dense1 already feeds dense2/],
  ])("%s cannot feed %s", (from, to, reason) => {
    expect(connectionProblem(read({ layers: [dense(), dense(), dense()] }), from, to)).toMatch(reason);
  });

  test("a layer may skip others", () => {
    expect(connectionProblem(read({ layers: [dense(), dense()] }), "dense1", "output")).toBeUndefined();
  });
});

describe("toSettings", () => {
  test("writes a plain chain without names, inputs or output", () => {
    const layers = [dense(), dropout(), dense()];
    expect(toSettings(read({ layers }))).toStrictEqual({ layers, output: undefined });
  });

  test("writes only what departs from a chain", () => {
    const params = {
      layers: [dense({ name: "code" }), dropout({ inputs: [] })],
      output: { inputs: ["code"] },
    };
    expect(toSettings(read(params))).toStrictEqual(params);
  });

  test("keeps a loop, and a repeated name, for the user to mend", () => {
    const loop = read({ layers: [dense({ inputs: ["dense2"] }), dense()] });
    expect(byName(read(toSettings(loop)))).toEqual(byName(loop));
    const twins = read({ layers: [dense({ name: "dense1" }), dense({ name: "dense1", inputs: ["input"] })] });
    expect(read(toSettings(twins))).toEqual(twins);
  });

  test("gives back the same net, each layer after its inputs", () => {
    forAllNets((wiring) => {
      const back = read(JSON.parse(JSON.stringify(toSettings(wiring))));
      expect(byName(back)).toEqual(byName(wiring));
      const order = ["input", ...back.map(({ name }) => name)];
      for (const { name, inputs } of back) {
        for (const input of inputs) expect(order.indexOf(input)).toBeLessThan(order.indexOf(name));
      }
      expect(inDependencyOrder(back)).toEqual(back);
    });
  });

  test("writes no name, inputs or output that could be left out", () => {
    forAllNets((wiring) => {
      const { layers, output } = toSettings(wiring);
      const whole = read({ layers, output });
      if (output) expect(read({ layers })).not.toEqual(whole);
      layers.forEach((layer, index) => {
        for (const field of ["name", "inputs"].filter((field) => field in layer)) {
          expect(read({ layers: layers.with(index, { ...layer, [field]: undefined }), output })).not.toEqual(
            whole,
          );
        }
      });
    });
  });
});

test("a net has at most 500 hidden layers", () => {
  const wired = (count) => wiringOf({ layers: Array(count).fill({ kind: "layerNorm" }) }, 1);
  expect(wired(500)).toHaveLength(501);
  expect(() => wired(100_000)).toThrow("100,000 layers, and the limit is 500");
});
