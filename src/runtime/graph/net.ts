import { check, isListOf, isObject, isSize, isText, lookUp } from "../checks";
import { links } from "../links";
import { layersByMember } from "../net/members";
import { checkRowSize } from "../net/net";
import { isFeature } from "../read-features";
import { encodedWidth, nodeWidth, type EncodedGraph } from "./encode";
import type { GnnPredictor } from "./format";
import type { Picked } from "./routes";
import { runSteps } from "./run-steps";
import { prepareStep, type Rows } from "./steps";

type GraphFunction = (graph: EncodedGraph, picks: Picked[]) => Map<string, Rows>;

const readied = new WeakMap<GnnPredictor, GraphFunction>();

const isEncoding = (each: unknown) =>
  isObject(each) &&
  isListOf(each.features, isFeature) &&
  isListOf(each.sparse, (list) => isObject(list) && isListOf(list.keys, isText));
const isStep = (step: unknown) =>
  isObject(step) && isSize(step.width) && isListOf(step.inputs, isText) && isObject(step.weights);

/** Checks a graph net, and gives a function from a graph to the values of its steps, by name. */
export function prepareGraphNet(net: GnnPredictor, outputWidth: number) {
  const isType = (index: unknown) => Object.hasOwn(net.nodes, index as number);
  check(
    isListOf(net.nodes, isEncoding) &&
      isListOf(net.relations, isEncoding) &&
      isEncoding(net.graphs) &&
      isListOf(net.subjects, isType) &&
      (net.level !== "link" || net.subjects.length === 2) &&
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
  const members = layersByMember(net.layers, net.members).map((layers) =>
    net.steps.map((step) => {
      const layer = layers.find(({ name }) => name === step.layer);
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
    }),
  );
  check(
    (net.steps.at(-1)?.width ?? 0) * lookUp(links, net.link, "link").spread === outputWidth,
    "its last layer does not fit its target",
  );
  checkRowSize(net.steps.map(({ width }) => width));
  check(
    Object.values(net.ends).every((names) => isListOf(names, (name) => widths.has(name as string))),
    "its layers are incomplete",
  );
  // The values are the first member's, but for the last step's, which are the mean.
  const run: GraphFunction = (graph, picks) => {
    const values = runSteps(members[0], graph, picks);
    const last = net.steps.at(-1)!.name;
    const mean = values.get(last)!.dense();
    members.slice(1).forEach((steps, done) =>
      runSteps(steps, graph, picks)
        .get(last)!
        .dense()
        .forEach((value, at) => (mean[at] += (value - mean[at]) / (done + 2))),
    );
    return values;
  };
  readied.set(net, run);
  return run;
}

/** What loading the model made of the net, so that its weights are checked and copied once. */
export const preparedGraphNet = (net: GnnPredictor, outputWidth: number) =>
  readied.get(net) ?? prepareGraphNet(net, outputWidth);
