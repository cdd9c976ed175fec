import { layerSchemaOf } from "../../../nets/layers/kind";
import { layerKinds } from "../../../nets/layers/registry";
import { InputError } from "../../../runtime/errors";

// A kind of the tests' own, so that merges and misfits are tested whatever the registry holds.
layerKinds.sum = {
  label: "Sum",
  help: "Adds its inputs.",
  schema: layerSchemaOf("sum", {}),
  merges: true,
  summary: () => "a + b",
  shape(_spec, shapes) {
    if (new Set(shapes.map(String)).size > 1) throw new InputError("Its inputs differ in shape.");
    return shapes[0];
  },
};

/** A net from each layer's inputs. Names that start with "sum" are merges; all else is dense, with 8 units. */
export const net = (inputsByName) =>
  Object.entries(inputsByName).map(([name, inputs]) =>
    name.startsWith("sum")
      ? { kind: "sum", name, inputs }
      : { kind: "dense", name, inputs, units: 8, activation: "relu" },
  );

export const inputsOf = (wiring) => Object.fromEntries(wiring.map(({ name, inputs }) => [name, inputs]));

export const chain = net({ a: ["input"], b: ["a"], output: ["b"] });
export const residual = net({ a: ["input"], b: ["a"], sum: ["a", "b"], output: ["sum"] });
export const forked = net({ a: ["input"], b: ["input"], c: ["b"], sum: ["a", "c"], output: ["sum"] });
