import { sum } from "../../numeric/summary";
import { InputError } from "../../runtime/errors";
import type { Step } from "../../runtime/graph/format";
import { asPlainLayer } from "../all-layers";
import type { DataFacts, Shape } from "../layers/kind";
import { isPlainLayer, kindOfPlainLayer, type PlainLayer } from "../layers/registry";
import { inputProblem, layOut, parametersIn, summedUp, type LaidOutLayer, type Layout } from "../layout";
import { INPUT, OUTPUT, upstreamOf, type WiredLayer, type Wiring } from "../wiring";
import { Builder, GRAPHS, nodeSet, type Flow, type Part } from "./builder";
import type { GraphFacts } from "./facts";
import { ROW_KINDS, kindOfGraphLayer } from "./layers/registry";

export interface GraphLayout extends Layout {
  /** Those that the output draws on, with the scores last. */
  steps: Step[];
  /** For each layer, the steps that are its outputs, the one for the first subject leading. */
  ends: Record<string, string[]>;
}

function rowLayer(layer: PlainLayer, inputs: Flow[], net: Builder): Flow {
  const kind = kindOfPlainLayer(layer);
  if (!ROW_KINDS.some((name) => name === layer.kind))
    throw new InputError(`${kind.label} does not work on graphs. Remove it.`);
  if (inputs.some(([{ set }]) => set !== inputs[0][0].set))
    throw new InputError("One input is pooled and another is not. Pool both, or use Broadcast.");
  return inputs[0].map((x, at) => {
    net.scope = inputs[0].length > 1 ? net.facts.nodes[at].type : "";
    if (layer.kind === "dense") return net.dense(x, layer.units, layer);
    const parts = inputs.map((flow) => flow[at]);
    const shapes = parts.map(({ width }) => [width]);
    const [width] = kind.shape?.(layer, shapes, {}) ?? shapes[0];
    return net.add({ ...layer, width }, parts, kind.weights?.(layer, shapes, {}));
  });
}

/** A row of scores for each node, graph or pair of nodes that is asked for. */
function outputLayer(layer: PlainLayer, input: Flow, net: Builder): Flow {
  const { level, subjects } = net.facts;
  const pooled = input[0].set === GRAPHS;
  if (level === "graph" && !pooled)
    throw new InputError("To predict for whole graphs, put a Pool layer before the output.");
  if (level !== "graph" && pooled)
    throw new InputError(
      "It needs a vector for each node. Remove the Pool layer, or follow it with Broadcast.",
    );
  const picked = (x: Part, index: number) => net.propagate(x, { over: "result", index, path: "across" });
  if (level === "graph") return rowLayer(layer, [input], net);
  if (level === "node") {
    const scores = rowLayer(layer, [input], net);
    return [
      net.combine(
        "add",
        subjects.map((type, index) => picked(scores[type], index)),
      ),
    ];
  }
  const ends = subjects.map((type, index) => picked(input[type], index));
  if (ends[0].width !== ends[1].width)
    throw new InputError(
      "The two ends of a link have vectors of different lengths. Put a Dense layer before the output.",
    );
  return rowLayer(layer, [[net.combine("mul", ends)]], net);
}

function liveSteps(steps: Step[], result: string): Step[] {
  const live = new Set([result]);
  for (const step of steps.toReversed())
    if (live.has(step.name)) step.inputs.forEach((input) => live.add(input));
  return steps.filter(({ name }) => live.has(name));
}

function rowsIn(set: string, { nodes, relations, graphs }: GraphFacts): number {
  const index = parseInt(set.slice(1));
  return set[0] === "n" ? nodes[index].count : set[0] === "e" ? relations[index].count : graphs.count;
}

/** As `layOut`, over a graph. Costs and values are those of the whole graph. */
export function layOutGraph(wiring: Wiring, facts: GraphFacts): GraphLayout {
  const net = new Builder(facts);
  const used = upstreamOf(wiring, OUTPUT);
  const done = new Map<WiredLayer, { flow?: Flow; problem?: string }>();
  let embedded: Flow | undefined;
  /** Embeddings belong to the first layer that takes the input. */
  const inputFlow = () =>
    (embedded ??= facts.nodes.map(({ type, width, embedding }, at) => {
      net.scope = facts.nodes.length > 1 ? type : "";
      const x = { name: nodeSet(at), set: nodeSet(at), width };
      if (!embedding) return x;
      const kernel = { shape: [width, embedding], initial: { fanIn: embedding, fanOut: embedding } };
      return net.add({ kind: "product", width: embedding }, [x], { kernel }, "embedding");
    }));

  function expand(layer: WiredLayer): Flow | undefined {
    const problem = inputProblem(layer, wiring);
    if (problem) throw new InputError(problem);
    const earlier = layer.inputs.map((name) =>
      name === INPUT ? INPUT : visit(wiring.find((each) => each.name === name)!).flow,
    );
    if (earlier.includes(undefined)) return undefined;
    net.layer = layer.name;
    const inputs = earlier.map((flow) => (flow === INPUT ? inputFlow() : flow!));
    net.scope = "";
    if (layer.name === OUTPUT) return outputLayer(asPlainLayer(layer), inputs[0], net);
    if (isPlainLayer(layer)) return rowLayer(layer, inputs, net);
    return kindOfGraphLayer(layer).expand(layer, inputs[0], net);
  }

  function visit(layer: WiredLayer) {
    try {
      if (!done.has(layer)) done.set(layer, { flow: expand(layer) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      done.set(layer, { problem: error.message });
    }
    return done.get(layer)!;
  }

  // The used layers first, so that one of them gets the embeddings.
  const [result] = visit(wiring.at(-1)!).flow ?? [];
  wiring.forEach(visit);
  const steps = result ? liveSteps(net.steps, result.name) : [];
  const ends: [string, string[]][] = [];
  const layers = [...done].map(([layer, { flow = [], problem }]): LaidOutLayer => {
    const counted = result && used.has(layer.name) ? steps : net.steps;
    const own = counted.filter((step) => step.layer === layer.name);
    const isLeading = ({ set }: Part) => Number(set === nodeSet(facts.subjects[0]));
    const parts = flow
      .filter(({ name }) => !name.startsWith("s") || counted.some((step) => step.name === name))
      .toSorted((a, b) => isLeading(b) - isLeading(a));
    if (used.has(layer.name)) ends.push([layer.name, parts.map(({ name }) => name)]);
    const learnt = (step: Step) => parametersIn(net.weights.get(step.name)!);
    const values = (step: Step) =>
      step.kind === "dropout" && step.inputs[0] === step.set ? 0 : rowsIn(step.set, facts) * step.width;
    const cost = (step: Step) =>
      step.route?.over === "relation"
        ? facts.relations[step.route.index].count * step.width
        : values(step) * Math.min(64, learnt(step) / step.width);
    return {
      layer,
      problem,
      used: used.has(layer.name),
      shape: parts[0] && [parts[0].width],
      weights: Object.assign({}, ...own.map(({ name }) => net.weights.get(name))),
      parameters: sum(own.map(learnt)),
      values: sum(own.map(values)),
      cost: sum(own.map(cost)),
    };
  });
  return {
    ...summedUp(layers, [facts.nodes[facts.subjects[0] ?? 0].width], false),
    steps,
    ends: Object.fromEntries(ends),
  };
}

/** For the canvas, which draws both kinds of net. */
export const layOutOver = (wiring: Wiring, inputShape: Shape, facts: DataFacts = {}): Layout =>
  facts.graph ? layOutGraph(wiring, facts.graph) : layOut(wiring, inputShape, facts);
