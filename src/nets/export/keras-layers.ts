import { LEAKY_SLOPE } from "../../runtime/net/activations";
import type { StoredLayer } from "../../runtime/net/format";
import { NORM_EPSILON } from "../../runtime/net/layers/normalize";
import type { LayerKindName } from "../layers/registry";
import type { KerasGraph } from "./keras-graph";

/** Adds the Keras layers that do a stored layer's work, and gives the name of the last. */
type Convert = (graph: KerasGraph, layer: StoredLayer, inputs: string[], shapes: number[][]) => string;

const leaky = (graph: KerasGraph, name: string, inputs: string[]) =>
  graph.add("LeakyReLU", name, inputs, { alpha: LEAKY_SLOPE });

/** Keras knows our activations by the same names, but has leaky ReLU only as a layer. */
function activated(
  graph: KerasGraph,
  className: string,
  layer: StoredLayer,
  inputs: string[],
  config: object,
) {
  const { name, activation, weights } = layer;
  const apart = activation === "leakyRelu";
  const sums = graph.add(
    className,
    name,
    inputs,
    { ...config, use_bias: true, activation: apart ? "linear" : activation },
    weights,
  );
  return apart ? leaky(graph, `${name}_leaky`, [sums]) : sums;
}

const alongAxes = (rank: number, length: unknown) => new Array(rank).fill(length);

const convolution =
  (rank: number): Convert =>
  (graph, layer, inputs) =>
    activated(graph, `Conv${rank}D`, layer, inputs, {
      filters: layer.filters,
      kernel_size: alongAxes(rank, layer.size),
      strides: alongAxes(rank, layer.stride),
      padding: layer.padding,
    });

const pooling =
  (rank: number): Convert =>
  (graph, { name, mode, size, stride = size }, inputs) =>
    graph.add(`${mode === "max" ? "Max" : "Average"}Pooling${rank}D`, name, inputs, {
      pool_size: alongAxes(rank, size),
      strides: alongAxes(rank, stride),
      padding: "valid",
    });

const reshape: Convert = (graph, { name, shape }, [input]) => graph.reshape(name, input, shape);

/** Keras has no layer that slices a row, but it can crop the row as an image one pixel wide. */
const embedding: Convert = (graph, { name, size, weights }, [input], [[width]]) => {
  const image = graph.reshape(`${name}_image`, input, [width, 1, 1]);
  const slice = (start: number, length: number) => {
    const cropping = [
      [start, width - start - length],
      [0, 0],
    ];
    return graph.reshape(`${name}_slice`, graph.add("Cropping2D", `${name}_crop`, [image], { cropping }), [
      length,
    ]);
  };
  const tables = Object.keys(weights).length;
  const numbers = width - tables;
  const parts = numbers > 0 ? [slice(0, numbers)] : [];
  for (let at = 0; at < tables; at++) {
    const embeddings = weights[`table${at + 1}`];
    const config = { input_dim: embeddings.shape[0], output_dim: size };
    const vectors = graph.add("Embedding", `${name}_table${at + 1}`, [slice(numbers + at, 1)], config, {
      embeddings,
    });
    parts.push(graph.reshape(`${name}_vector`, vectors, [Number(size)]));
  }
  return parts.length > 1 ? graph.add("Concatenate", name, parts, { axis: -1 }) : parts[0];
};

/** A frozen dense layer picks each ramp's input, and a ReLU with a ceiling clips it. */
const bins: Convert = (graph, { name, weights: { source, low, high } }, [input], [[width]]) => {
  if (!source) return input;
  const [units] = source.shape;
  const values = new Array<number>(width * units).fill(0);
  source.values.forEach((from, at) => (values[from * units + at] = 1));
  const config = { units, use_bias: false, trainable: false };
  const picked = graph.add("Dense", `${name}_picked`, [input], config, {
    kernel: { shape: [width, units], values },
  });
  const shares = graph.rescale(
    `${name}_shares`,
    picked,
    low.values.map((from, at) => ({ from, scale: 1 / (Math.fround(high.values[at]) - Math.fround(from)) })),
  );
  const clipped = graph.add("ReLU", `${name}_clipped`, [shares], { max_value: 1 });
  const ramps = graph.rescale(
    `${name}_ramps`,
    clipped,
    low.values.map(() => ({ from: 0.5, scale: 1 })),
  );
  return graph.add("Concatenate", name, [input, ramps], { axis: -1 });
};

export const kerasLayers: Record<LayerKindName, Convert> = {
  dense: (graph, layer, inputs) => activated(graph, "Dense", layer, inputs, { units: layer.units }),
  dropout: (graph, { name, rate }, inputs) => graph.add("Dropout", name, inputs, { rate }),
  activation: (graph, { name, activation }, inputs) =>
    activation === "leakyRelu"
      ? leaky(graph, name, inputs)
      : graph.add("Activation", name, inputs, { activation }),
  batchNorm: (graph, { name, weights: { gamma, beta, mean, variance } }, inputs) =>
    graph.add(
      "BatchNormalization",
      name,
      inputs,
      { axis: -1, epsilon: NORM_EPSILON },
      { gamma, beta, moving_mean: mean, moving_variance: variance },
    ),
  layerNorm: (graph, { name, weights }, inputs) =>
    graph.add("LayerNormalization", name, inputs, { axis: -1, epsilon: NORM_EPSILON }, weights),
  bins,
  embedding,
  add: (graph, { name }, inputs) => graph.add("Add", name, inputs),
  concatenate: (graph, { name }, inputs) => graph.add("Concatenate", name, inputs, { axis: -1 }),
  reshape,
  flatten: reshape,
  conv1d: convolution(1),
  conv2d: convolution(2),
  pool1d: pooling(1),
  pool2d: pooling(2),
};
