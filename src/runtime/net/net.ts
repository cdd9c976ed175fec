import { check, isListOf, isObject, isText, lookUp } from "../checks";
import { links } from "../links";
import type { NetPredictor } from "./format";
import { sizeOf } from "./layers/kind";
import { runtimeLayers } from "./layers/registry";

const isLayer = (layer: unknown) =>
  isObject(layer) && isText(layer.name) && isListOf(layer.inputs, isText) && isObject(layer.weights);

export function prepareNet(net: NetPredictor, inputWidth: number, outputWidth: number) {
  check(isListOf(net.layers, isLayer) && net.layers.length > 0, "its layers are incomplete");
  const link = lookUp(links, net.link, "link");
  const input = new Float64Array(inputWidth);
  const nodes = new Map([["input", { shape: [inputWidth], values: input }]]);

  const steps = net.layers.map((layer) => {
    const sources = layer.inputs.flatMap((name) => nodes.get(name) ?? []);
    check(
      sources.length > 0 && sources.length === layer.inputs.length,
      `layer "${layer.name}" lacks an input`,
    );
    const shapes = sources.map(({ shape }) => shape);
    const { shape, apply } = lookUp(runtimeLayers, layer.kind, "layer")(layer, shapes);
    const output = new Float64Array(sizeOf(shape));
    nodes.set(layer.name, { shape, values: output });
    return { apply, inputs: sources.map(({ values }) => values), output };
  });

  const result = steps.at(-1)!.output;
  check(result.length === outputWidth, "its last layer does not fit its target");
  return (inputs: Float64Array) => {
    input.set(inputs);
    for (const step of steps) step.apply(step.inputs, step.output);
    link(result);
    return result;
  };
}
