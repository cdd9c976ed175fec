import { parseFormula } from "../../runtime/formula/parse";
import { DEFAULT_FORMULA, LEAKY_SLOPE } from "../../runtime/net/activations";
import type { NetPredictor, StoredLayer } from "../../runtime/net/format";
import { sizeOf } from "../../runtime/net/layers/kind";
import { NORM_EPSILON } from "../../runtime/net/layers/normalize";
import { runtimeLayers } from "../../runtime/net/layers/registry";
import { layersByMember } from "../../runtime/net/members";
import {
  add,
  at,
  chunks,
  constants,
  dense,
  divide,
  elementsOf,
  join,
  lookup,
  multiply,
  sqrt,
  step,
  subtract,
  sum,
  total,
  widthOf,
  type Expr,
  type Step,
  type Window,
} from "./expr";
import { applyFormula, clamp, links, square, toFloat32 } from "./functions";
import { listOf, runsOf, type Input } from "./inputs";

const ACTIVATIONS: Record<string, string> = {
  linear: "x",
  leakyRelu: `if(x > 0, x, ${LEAKY_SLOPE} * x)`,
  elu: "max(x, 0) + exp(min(x, 0)) - 1",
  gelu: `0.5 * x * (1 + erf(x * ${Math.SQRT1_2}))`,
};

function activate({ activation, formula = DEFAULT_FORMULA }: StoredLayer, x: Expr): Expr {
  const name = String(activation);
  const text = name === "formula" ? String(formula) : (ACTIVATIONS[name] ?? `${name}(x)`);
  const result = applyFormula(parseFormula(text, ["x"]), x);
  // A formula need not use x.
  return widthOf(result) ? result : add(multiply(x, 0), result);
}

/** A layer's weights, with the same precision as in the runtime. */
const weightsOf = (layer: StoredLayer, name: string) => layer.weights[name]?.values.map(Math.fround) ?? [];

/** A weight for each channel, repeated to `width`. */
const tiled = (values: number[], width: number) =>
  constants(Array.from({ length: width }, (_, place) => values[place % values.length]));

const columnsOf = (values: number[], count: number) => {
  const rows = chunks(values, count);
  return Array.from({ length: count }, (_, column) => rows.map((row) => row[column]));
};

interface Shapes {
  inputs: number[][];
  output: number[];
}

function windowOf(layer: StoredLayer, { inputs: [input], output }: Shapes): Window {
  const asImage = (lengths: number[]) => (input.length === 2 ? [1, ...lengths] : lengths);
  const along = (setting: unknown) => asImage(input.slice(0, -1).map(() => Number(setting)));
  const [shape, counts, size, stride] = [
    asImage(input),
    asImage(output),
    along(layer.size),
    along(layer.stride ?? layer.size),
  ];
  const spare = [0, 1].map((axis) =>
    Math.max(0, (counts[axis] - 1) * stride[axis] + size[axis] - shape[axis]),
  );
  const padding = [...spare.map((all) => all >> 1), ...spare.map((all) => all - (all >> 1))];
  return { layer: layer.name, shape, size, stride, padding };
}

type Layer = (layer: StoredLayer, inputs: Step[], shapes: Shapes) => Expr;

const unchanged: Layer = (_layer, [x]) => x;

const convolution: Layer = (layer, [x], shapes) => {
  const width = sizeOf(shapes.output);
  const sums = step(
    { op: "convolve", window: windowOf(layer, shapes), kernel: weightsOf(layer, "kernel") },
    [x],
    width,
  );
  return activate(layer, add(sums, tiled(weightsOf(layer, "bias"), width)));
};

const pooling: Layer = (layer, [x], shapes) =>
  step(
    { op: "pool", window: windowOf(layer, shapes), largest: layer.mode === "max" },
    [x],
    sizeOf(shapes.output),
  );

const layers: Record<keyof typeof runtimeLayers, Layer> = {
  dense(layer, [x]) {
    const bias = weightsOf(layer, "bias");
    return activate(
      layer,
      add(dense(x, columnsOf(weightsOf(layer, "kernel"), bias.length)), constants(bias)),
    );
  },
  activation: (layer, [x]) => activate(layer, x),
  dropout: unchanged,
  batchNorm(layer, [x]) {
    const [gamma, beta, mean, variance] = ["gamma", "beta", "mean", "variance"].map((name) =>
      weightsOf(layer, name),
    );
    const gain = gamma.map((each, c) => each / Math.sqrt(variance[c] + NORM_EPSILON));
    return add(multiply(subtract(x, tiled(mean, x.width!)), tiled(gain, x.width!)), tiled(beta, x.width!));
  },
  layerNorm(layer, [x], { output }) {
    const [width, size] = [x.width!, output.at(-1)!];
    const mean = (of: Expr) =>
      size === width ? divide(sum(of), size) : step({ op: "runMeans", layer: layer.name, size }, [of], width);
    const centred = subtract(x, mean(x));
    const [gamma, beta] = ["gamma", "beta"].map((name) => tiled(weightsOf(layer, name), width));
    return add(divide(multiply(gamma, centred), sqrt(add(mean(square(centred)), NORM_EPSILON))), beta);
  },
  embedding(layer, [x]) {
    const values = elementsOf(x);
    const codes = values.splice(values.length - Object.keys(layer.weights).length);
    const vectors = codes.flatMap((code, table) =>
      columnsOf(weightsOf(layer, `table${table + 1}`), Number(layer.size)).map((column) =>
        lookup(code, column),
      ),
    );
    return join([...values, ...vectors]);
  },
  bins(layer, [x]) {
    const [source, low, high] = ["source", "low", "high"].map((name) => weightsOf(layer, name));
    const ramps = runsOf([...source.keys()], (bin) => source[bin]).map((run) => {
      const value = toFloat32(at(x, source[run[0]]));
      const [lows, highs] = [low, high].map((edges) => constants(run.map((bin) => edges[bin])));
      return subtract(clamp(divide(subtract(value, lows), subtract(highs, lows)), 0, 1), 0.5);
    });
    return join([x, ...ramps]);
  },
  reshape: unchanged,
  flatten: unchanged,
  conv1d: convolution,
  conv2d: convolution,
  pool1d: pooling,
  pool2d: pooling,
  add: (_layer, inputs) => total(inputs),
  concatenate(_layer, inputs, shapes) {
    const lines = sizeOf(shapes.output.slice(0, -1));
    if (lines === 1) return join(inputs);
    let start = 0;
    const parts = inputs.map(({ width }) =>
      chunks(
        Array.from({ length: width! }, () => start++),
        width! / lines,
      ),
    );
    const places = parts[0].flatMap((_, line) => parts.flatMap((part) => part[line]));
    return step({ op: "pick", places }, [join(inputs)], places.length);
  },
};

export function netOutputs(net: NetPredictor, inputs: Input[]): Expr[] {
  const input = { value: listOf(inputs), shape: [inputs.length] };
  // The members' bins are alike, and are then computed once.
  const bins = new Map<string, typeof input>();
  const outputs = layersByMember(net.layers, net.members).map((own) => {
    const results = new Map([["input", input]]);
    for (const layer of own) {
      const kind = layer.kind as keyof typeof layers;
      const taken = layer.inputs.map((name) => results.get(name)!);
      const key = kind === "bins" && taken[0] === input ? JSON.stringify(layer.weights) : undefined;
      const shapes = taken.map(({ shape }) => shape);
      const { shape } = runtimeLayers[kind](layer, shapes);
      const values = taken.map(({ value }) => value);
      const result = bins.get(key!) ?? {
        value: layers[kind](layer, values, { inputs: shapes, output: shape }) as Step,
        shape,
      };
      if (key) bins.set(key, result);
      results.set(layer.name, result);
    }
    return results.get(own.at(-1)!.name)!.value;
  });
  return links[net.link](elementsOf(divide(total(outputs), outputs.length) as Step));
}
