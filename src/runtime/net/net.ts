import { check, isListOf, isObject, isText, lookUp } from "../checks";
import { InputError, quotedList } from "../errors";
import { links } from "../links";
import type { NetPredictor, StoredLayer } from "./format";
import { sizeOf } from "./layers/kind";
import { runtimeLayers } from "./layers/registry";
import { layersByMember } from "./members";

/** Values in one row of all layers together. A file that claims more is refused before any is allocated. */
const MAX_VALUES = 2 ** 27;

export const checkRowSize = (sizes: number[]) =>
  check(sizes.reduce((sum, size) => sum + size, 0) <= MAX_VALUES, "its layers are impossibly large");

const isLayer = (layer: unknown) =>
  isObject(layer) && isText(layer.name) && isListOf(layer.inputs, isText) && isObject(layer.weights);

function prepareMember(
  layers: StoredLayer[],
  inputWidth: number,
  members: number,
  kinds: typeof runtimeLayers,
) {
  const shapes = new Map([["input", [inputWidth]]]);
  const prepared = layers.map((layer) => {
    check(
      layer.inputs.length > 0 && layer.inputs.every((name) => shapes.has(name)),
      `layer "${layer.name}" lacks an input`,
    );
    const { shape, apply } = lookUp(
      kinds,
      layer.kind,
      "layer",
    )(
      layer,
      layer.inputs.map((name) => shapes.get(name)!),
    );
    shapes.set(layer.name, shape);
    return { layer, size: sizeOf(shape), apply };
  });
  checkRowSize(prepared.map(({ size }) => size * members));

  const input = new Float64Array(inputWidth);
  const values = new Map([["input", input]]);
  const steps = prepared.map(({ layer, size, apply }) => {
    const [inputs, output] = [layer.inputs.map((name) => values.get(name)!), new Float64Array(size)];
    values.set(layer.name, output);
    return { apply, inputs, output };
  });

  const result = steps.at(-1)!.output;
  function run(inputs: Float64Array) {
    input.set(inputs);
    for (const step of steps) step.apply(step.inputs, step.output);
    return result;
  }
  return { run, width: result.length };
}

/**
 * The net as far as the layer `focus`, or else its last. Members' hidden units have nothing to do with one another,
 * so a hidden layer is the first member's, and only the last is their mean.
 */
export function prepareLayers(
  { layers, members = 1 }: NetPredictor,
  inputWidth: number,
  focus?: string,
  kinds = runtimeLayers,
) {
  check(isListOf(layers, isLayer) && layers.length > 0, "its layers are incomplete");
  const names = layers.map(({ name }) => name);
  if (focus !== undefined && !names.includes(focus))
    throw new InputError(`The model has no layer "${focus}". Its layers are ${quotedList(names, 12)}.`);
  const wanted = layers.slice(0, focus === undefined ? undefined : names.indexOf(focus) + 1);
  const each = layersByMember(wanted, members)
    .slice(0, wanted.length < layers.length ? 1 : undefined)
    .map((own) => prepareMember(own, inputWidth, members, kinds));
  if (each.length === 1) return each[0];
  const mean = new Float64Array(each[0].width);
  function run(inputs: Float64Array) {
    mean.fill(0);
    for (const member of each) member.run(inputs).forEach((value, at) => (mean[at] += value / members));
    return mean;
  }
  return { run, width: mean.length };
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
