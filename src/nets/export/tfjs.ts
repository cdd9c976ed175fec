import { strToU8, zipSync } from "fflate";
import { inputWidth } from "../../runtime/encode";
import { InputError } from "../../runtime/errors";
import type { ModelFile, Target } from "../../runtime/format";
import type { LinkName } from "../../runtime/links";
import type { StoredLayer } from "../../runtime/net/format";
import { layersByMember } from "../../runtime/net/members";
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

function unscaled(graph: KerasGraph, outputs: string, targets: Target[]): string {
  const unchanged = { scale: 1, center: 0 };
  const units = targets.flatMap((target) =>
    target.kind === "number" ? [target] : target.labels.map(() => unchanged),
  );
  if (units.every(({ scale, center }) => scale === 1 && center === 0)) return outputs;
  return graph.rescale("unscale", outputs, units);
}

/** Adds the layers of one member, and gives the name of the last. */
function addMember(graph: KerasGraph, layers: StoredLayer[], input: string, width: number): string {
  const nodes = new Map([["input", { name: input, shape: [width] }]]);
  for (const layer of layers) {
    const sources = layer.inputs.map((name) => nodes.get(name)!);
    const name = kerasLayers[layer.kind as LayerKindName](
      graph,
      layer,
      sources.map(({ name }) => name),
      sources.map(({ shape }) => shape),
    );
    nodes.set(layer.name, { name, shape: layer.shape });
  }
  return nodes.get(layers.at(-1)!.name)!.name;
}

/** A zip of a TensorFlow.js layers model: from encoded rows to the targets' numbers, or their probabilities. */
export function toTfjs(model: ModelFile): Blob {
  const problem = tfjsProblem(model);
  if (problem) throw new InputError(problem);
  const { task, features, targets } = model;
  const { layers, link, members = 1 } = netOf(model);

  const graph = new KerasGraph();
  const width = inputWidth(features);
  const input = graph.add("InputLayer", "input", [], { batch_input_shape: [null, width], dtype: "float32" });
  const each = layersByMember(layers, members).map((own) => addMember(graph, own, input, width));
  const scores = members > 1 ? graph.add("Average", "members", each) : each[0];
  const output = unscaled(graph, LINKS[link](graph, scores, layers.at(-1)!.shape[0]), targets);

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
