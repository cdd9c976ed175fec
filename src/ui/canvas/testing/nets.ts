/** A net from each layer's inputs. Names that start with "sum" are Add layers; all else is dense, with 8 units. */
export const net = (inputsByName) =>
  Object.entries(inputsByName).map(([name, inputs]) =>
    name.startsWith("sum")
      ? { kind: "add", name, inputs }
      : { kind: "dense", name, inputs, units: 8, activation: "relu" },
  );

export const inputsOf = (wiring) => Object.fromEntries(wiring.map(({ name, inputs }) => [name, inputs]));

export const chain = net({ a: ["input"], b: ["a"], output: ["b"] });
export const residual = net({ a: ["input"], b: ["a"], sum: ["a", "b"], output: ["sum"] });
export const forked = net({ a: ["input"], b: ["input"], c: ["b"], sum: ["a", "c"], output: ["sum"] });
