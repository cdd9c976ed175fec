import { layerKinds } from "../../layers/registry";
import { coded, modelWith, number } from "./models";

export const flatten = { kind: "flatten" };
export const signal = { kind: "reshape", shape: [10, 2] };
const image = { kind: "reshape", shape: [4, 5, 1] };
const merged = (kind) => [
  [
    { ...signal, name: "a" },
    { kind: "conv1d", filters: 2, name: "b" },
    { kind, inputs: ["a", "b"] },
  ],
];
const convolved = (kind, before) =>
  [{}, { size: 2, stride: 2 }, { padding: "valid", stride: 2 }].map((more) => [
    before,
    { kind, filters: 3, activation: "tanh", ...more },
  ]);
const pooled = (kind, before) =>
  [{}, { mode: "average", size: 3, stride: 1 }].map((more) => [before, { kind, ...more }]);
const anyRank = (kind) => [[{ kind }], [signal, { kind }], [{ kind: "reshape", shape: [2, 2, 5] }, { kind }]];

const NETS = {
  bins: [[{ kind: "bins", bins: 4 }]],
  dense: [[{ kind: "dense", units: 5 }]],
  add: merged("add"),
  concatenate: merged("concatenate"),
  conv1d: convolved("conv1d", signal),
  conv2d: convolved("conv2d", image),
  pool1d: pooled("pool1d", signal),
  pool2d: pooled("pool2d", image),
};

/** Small nets that between them use a kind of layer in each of its ways. */
export const netsWith = (kind) =>
  layerKinds[kind].readsCodes
    ? [[number("x0"), number("x1"), coded("c"), coded("d")], [coded("c")]].map((features) =>
        modelWith([{ kind, size: 3 }], { features }),
      )
    : (NETS[kind] ?? anyRank(kind)).map((layers) => modelWith([...layers, flatten]));
