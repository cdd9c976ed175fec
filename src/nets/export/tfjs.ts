import { strToU8, zipSync } from "fflate";
import { inputWidth } from "../../runtime/encode";
import { InputError } from "../../runtime/errors";
import type { ModelFile, Target } from "../../runtime/format";
import type { LinkName } from "../../runtime/links";
import type { LayerKindName } from "../layers/registry";
import { packFloats } from "./floats";
import { KerasGraph } from "./keras-graph";
import { kerasLayers } from "./keras-layers";
import { netOf, tfjsProblem } from "./limits";

const WEIGHTS_FILE = "weights.bin";

const LINKS: Record<LinkName, (graph: KerasGraph, scores: string, width: number) => string> = {
  identity: (_graph, scores) => scores,
  softmax: (graph, scores) => graph.add("Activation", "probabilities", [scores], { activation: "softmax" }),
  /** Each score z becomes the pair σ(−z), σ(z). */
  sigmoid(graph, scores, width) {
    const config = { units: 2, activation: "sigmoid", use_bias: false, trainable: false };
    const kernel = { shape: [1, 2], values: [-1, 1] };
    const pairs = graph.add("Dense", "pairs", [graph.reshape("scores", scores, [width, 1])], config, {
      kernel,
    });
    return graph.reshape("probabilities", pairs, [2 * width]);
  },
};

/** A frozen batch normalisation is the standard layer that scales and shifts each output on its own. */
function unscaled(graph: KerasGraph, outputs: string, targets: Target[]): string {
  const unchanged = { scale: 1, center: 0 };
  const units = targets.flatMap((target) =>
    target.kind === "number" ? [target] : target.labels.map(() => unchanged),
  );
  if (units.every(({ scale, center }) => scale === 1 && center === 0)) return outputs;
  const vector = (pick: (unit: typeof unchanged) => number) => ({
    shape: [units.length],
    values: units.map(pick),
  });
  return graph.add(
    "BatchNormalization",
    "unscale",
    [outputs],
    { axis: -1, epsilon: 1e-12, trainable: false },
    {
      gamma: vector(({ scale }) => scale),
      beta: vector(({ center }) => center),
      moving_mean: vector(() => 0),
      moving_variance: vector(() => 1),
    },
  );
}

/** A zip of a TensorFlow.js layers model: from encoded rows to the targets' numbers, or their probabilities. */
export function toTfjs(model: ModelFile): Blob {
  const problem = tfjsProblem(model);
  if (problem) throw new InputError(problem);
  const { task, features, targets } = model;
  const { layers, link } = netOf(model);

  const graph = new KerasGraph();
  const width = inputWidth(features);
  const input = graph.add("InputLayer", "input", [], { batch_input_shape: [null, width], dtype: "float32" });
  let last = { name: input, shape: [width] };
  const nodes = new Map([["input", last]]);
  for (const layer of layers) {
    const sources = layer.inputs.map((name) => nodes.get(name)!);
    const convert = kerasLayers[layer.kind as LayerKindName];
    last = {
      name: convert(
        graph,
        layer,
        sources.map(({ name }) => name),
        sources.map(({ shape }) => shape),
      ),
      shape: layer.shape,
    };
    nodes.set(layer.name, last);
  }
  const output = unscaled(graph, LINKS[link](graph, last.name, last.shape[0]), targets);

  const manifest = graph.weights.map(({ name, shape }) => ({ name, shape, dtype: "float32" }));
  const json = {
    format: "layers-model",
    generatedBy: "Modelpad",
    modelTopology: graph.topology(input, output),
    weightsManifest: [{ paths: [WEIGHTS_FILE], weights: manifest }],
    userDefinedMetadata: { modelpad: { task, features, targets } },
  };
  // Weights hardly compress, and trying would hold up the page.
  const zip = zipSync(
    { "model.json": strToU8(JSON.stringify(json)), [WEIGHTS_FILE]: packFloats(graph.weights) },
    { level: 0 },
  );
  return new Blob([zip as Uint8Array<ArrayBuffer>], { type: "application/zip" });
}
