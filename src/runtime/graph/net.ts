import { check, isListOf, isObject, isSize, isText, lookUp } from "../checks";
import { InputError } from "../errors";
import { links } from "../links";
import { isFeature } from "../read-features";
import { encodedWidth, nodeWidth, type EncodedGraph } from "./encode";
import type { GnnPredictor } from "./format";
import { linksOf, type Pick } from "./routes";
import { densify, type SparseRows } from "./sparse-rows";
import { prepareStep, type Rows } from "./steps";

const MOST_VALUES = 2 ** 28;

const isEncoding = (each: unknown) =>
  isObject(each) &&
  isListOf(each.features, isFeature) &&
  isListOf(each.sparse, (list) => isObject(list) && isListOf(list.keys, isText));
const isStep = (step: unknown) =>
  isObject(step) && isSize(step.width) && isListOf(step.inputs, isText) && isObject(step.weights);

function room(count: number, width: number): Float64Array {
  if (count * width <= MOST_VALUES) return new Float64Array(count * width);
  throw new InputError("The graph is too large to predict on at once. Take a subgraph.");
}

function inputRows(sparse: SparseRows): Rows {
  const [count, width] = [sparse.offsets.length - 1, sparse.width];
  let values: Float64Array | undefined;
  return { count, width, sparse, dense: () => (values ??= densify(sparse, room(count, width))) };
}

/** Checks a graph net, and gives a function from a graph to the values of its steps, by name. */
export function prepareGraphNet(net: GnnPredictor, outputWidth: number) {
  const isType = (index: unknown) => Object.hasOwn(net.nodes, index as number);
  check(
    isListOf(net.nodes, isEncoding) &&
      isListOf(net.relations, isEncoding) &&
      isEncoding(net.graphs) &&
      isListOf(net.subjects, isType) &&
      net.nodes.every(({ meanOf = 0, ids = [] }) => isType(meanOf) && isListOf(ids, isText)) &&
      net.relations.every(({ source, target }) => isType(source) && isType(target)),
    "its node types and relations are incomplete",
  );
  check(
    isListOf(net.steps, isStep) &&
      isListOf(net.layers, (layer) => isObject(layer) && isObject(layer.weights)) &&
      isObject(net.ends),
    "its layers are incomplete",
  );
  const widths = new Map<string, number>([
    ...net.nodes.map((_, at) => [`n${at}`, nodeWidth(net, at)] as const),
    ...net.relations.map((relation, at) => [`e${at}`, encodedWidth(relation)] as const),
    ["g", encodedWidth(net.graphs)] as const,
  ]);
  const routed = { relation: net.relations, membership: net.nodes, result: net.subjects };
  const prepared = net.steps.map((step) => {
    const layer = net.layers.find(({ name }) => name === step.layer);
    const { route, inputs } = step;
    check(
      layer && inputs.length > 0 && inputs.every((name) => widths.has(name)),
      `the step "${step.name}" lacks an input`,
    );
    check(
      route
        ? Object.hasOwn(lookUp(routed, route.over, "route"), route.index)
        : !["carry", "softmax"].includes(step.kind),
      `the step "${step.name}" lacks its route`,
    );
    const weights = Object.fromEntries(
      Object.entries(step.weights).map(([role, name]) => [role, layer.weights[name]]),
    );
    const apply = prepareStep(
      step,
      { ...step, name: layer.name, shape: [step.width], weights },
      inputs.map((name) => widths.get(name)!),
    );
    widths.set(step.name, step.width);
    return { step, apply };
  });
  check(
    (net.steps.at(-1)?.width ?? 0) * lookUp(links, net.link, "link").spread === outputWidth,
    "its last layer does not fit its target",
  );

  return (graph: EncodedGraph, picks: Pick[]): Map<string, Rows> => {
    const values = new Map<string, Rows>([
      ...graph.nodes.map(({ features }, at) => [`n${at}`, inputRows(features)] as const),
      ...graph.edges.map(({ features }, at) => [`e${at}`, inputRows(features)] as const),
      ["g", inputRows(graph.graphs.features)] as const,
    ]);
    for (const { step, apply } of prepared) {
      const inputs = step.inputs.map((name) => values.get(name)!);
      if (step.kind === "dropout") {
        values.set(step.name, inputs[0]);
        continue;
      }
      const stepLinks = step.route && linksOf(graph, step.route, picks);
      const count = step.kind === "carry" ? stepLinks!.targets : inputs[0].count;
      const output = room(count, step.width);
      apply(inputs, output, stepLinks!);
      values.set(step.name, { count, width: step.width, dense: () => output });
    }
    return values;
  };
}
