import { check, isListOf, isObject, isText, lookUp } from "../checks";
import { InputError, quotedList } from "../errors";
import { links } from "../links";
import type { NetPredictor } from "./format";
import { sizeOf } from "./layers/kind";
import { runtimeLayers } from "./layers/registry";

/** Values in one row of all layers together. A file that claims more is refused before any is allocated. */
const MOST_VALUES = 2 ** 27;

const isLayer = (layer: unknown) =>
  isObject(layer) && isText(layer.name) && isListOf(layer.inputs, isText) && isObject(layer.weights);

/** The net as far as the layer `focus`, or else its last. */
export function prepareLayers(net: NetPredictor, inputWidth: number, focus?: string) {
  check(isListOf(net.layers, isLayer) && net.layers.length > 0, "its layers are incomplete");
  const names = net.layers.map(({ name }) => name);
  if (focus !== undefined && !names.includes(focus))
    throw new InputError(`The model has no layer "${focus}". Its layers are ${quotedList(names, 12)}.`);
  const input = new Float64Array(inputWidth);
  const nodes = new Map([["input", { shape: [inputWidth], values: input }]]);
  let total = 0;

  const steps = net.layers
    .slice(0, focus === undefined ? undefined : names.indexOf(focus) + 1)
    .map((layer) => {
      const sources = layer.inputs.flatMap((name) => nodes.get(name) ?? []);
      check(
        sources.length > 0 && sources.length === layer.inputs.length,
        `layer "${layer.name}" lacks an input`,
      );
      const shapes = sources.map(({ shape }) => shape);
      const { shape, apply } = lookUp(runtimeLayers, layer.kind, "layer")(layer, shapes);
      check((total += sizeOf(shape)) <= MOST_VALUES, `layer "${layer.name}" is impossibly large`);
      const output = new Float64Array(sizeOf(shape));
      nodes.set(layer.name, { shape, values: output });
      return { apply, inputs: sources.map(({ values }) => values), output };
    });

  const result = steps.at(-1)!.output;
  function run(inputs: Float64Array) {
    input.set(inputs);
    for (const step of steps) step.apply(step.inputs, step.output);
    return result;
  }
  return { run, width: result.length };
}

export function prepareNet(net: NetPredictor, inputWidth: number, outputWidth: number) {
  const { run, width } = prepareLayers(net, inputWidth);
  const link = lookUp(links, net.link, "link");
  check(width * link.spread === outputWidth, "its last layer does not fit its target");
  const outputs = new Float64Array(outputWidth);
  return (inputs: Float64Array) => {
    link.apply(run(inputs), outputs);
    return outputs;
  };
}
