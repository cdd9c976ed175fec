import { columnLength, valueAt, type Column } from "../column";
import { InputError, quotedList } from "../errors";
import type { ModelFile } from "../format";
import { linkRows } from "../links";
import { unscale } from "../predict";
import { outputWidth } from "../predictors";
import { nodeSetsOf } from "./encode";
import type { GnnPredictor } from "./format";
import type { Graph } from "./graph";
import { preparedGraphNet } from "./net";
import type { Picked } from "./routes";
import { countUp } from "./sparse-rows";
import { viewsOf } from "./views";

/** Neighbourhoods to take at once. */
const BATCH = 64;

export function graphNetOf({ predictor }: ModelFile): GnnPredictor {
  if (predictor.kind !== "gnn")
    throw new InputError("Only a graph net predicts on a graph. Give this model rows.");
  return predictor;
}

export const idsOf = (ids: Column) => Array.from({ length: columnLength(ids) }, (_, at) => valueAt(ids, at));

/** Finds nodes by their ids. */
export function placesIn({ type, ids }: { type: string; ids: Column }) {
  const places = new Map(idsOf(ids).map((id, at) => [String(id), at]));
  return (id: unknown) => {
    const place = places.get(String(id));
    if (place === undefined) throw new InputError(`No ${type} has the id "${String(id)}".`);
    return place;
  };
}

/** The nodes of the subject types count on from one type to the next. This finds those behind some such rows. */
export function picksOfNodes(subjects: number[], counts: number[], rows: Int32Array): Picked[] {
  let end = 0;
  return subjects.map((type) => {
    const first = (end += counts[type]) - counts[type];
    return { type, nodes: rows.map((row) => (row >= first && row < end ? row - first : -1)) };
  });
}

/** Runs a graph net: on every node of its subject types, on every graph, or on pairs of nodes given by their ids. */
export function runOnGraph(model: ModelFile, graph: Graph, pairs: [unknown[], unknown[]] = [[], []]) {
  const net = graphNetOf(model);
  const sets = nodeSetsOf(net, graph);
  const counts = sets.map(({ ids }) => columnLength(ids));
  const rows = countUp(net.subjects.reduce((sum, type) => sum + counts[type], 0));
  const picks =
    net.level === "link"
      ? net.subjects.map((type, end) => ({ type, nodes: Int32Array.from(pairs[end], placesIn(sets[type])) }))
      : picksOfNodes(net.subjects, counts, rows);
  const run = preparedGraphNet(net, outputWidth(model.targets));
  const { whole, around } = viewsOf(net, graph);
  const values = net.reach ? undefined : run(whole(), picks);

  /** A step's values. Where nodes have neighbourhoods of their own, those for the nodes of `types`. */
  function valuesOf(name: string, types: number[]) {
    if (values) return values.get(name)!.dense();
    const all: number[] = [];
    for (const type of types) {
      for (let start = 0; start < counts[type]; start += BATCH) {
        const nodes = countUp(Math.min(BATCH, counts[type] - start)).map((at) => start + at);
        const picked = net.subjects.map((own) => ({
          type: own,
          nodes: nodes.map((node) => (own === type ? node : -1)),
        }));
        const batch = around(picked, net.reach!);
        const { width, dense } = run(batch.graph, batch.picks).get(name)!;
        for (const value of dense().subarray(0, nodes.length * width)) all.push(value);
      }
    }
    return Float64Array.from(all);
  }
  const last = net.steps.at(-1)!;

  /** A layer's outputs: a matrix for each node type that the prediction draws on, or one for the graphs. */
  function activations(layer: string) {
    const names = Object.keys(net.ends).filter((name) => name !== "output");
    if (!names.includes(layer))
      throw new InputError(
        `The model has no hidden layer "${layer}". Its layers are ${quotedList(names, 12)}.`,
      );
    return net.ends[layer].map((name) => {
      const set = net.steps.find((step) => step.name === name)?.set ?? name;
      // The graphs' set has no number, and so no nodes.
      const type = parseInt(set.slice(1));
      const [ids, values] = [sets[type] ? idsOf(sets[type].ids) : graphIds, valuesOf(name, [type])];
      return {
        type: sets[type]?.type as string | undefined,
        ids,
        width: values.length / (ids.length || 1),
        values,
      };
    });
  }
  const graphIds = graph.graphs ? idsOf(graph.graphs.ids) : [null];
  const subjects =
    net.level === "link"
      ? pairs[0].map((source, at) => ({ source, target: pairs[1][at] }))
      : net.level === "graph"
        ? graphIds.map((id) => ({ id }))
        : net.subjects.flatMap((type) => idsOf(sets[type].ids).map((id) => ({ type: sets[type].type, id })));
  return {
    subjects,
    outputs: unscale(model.targets, linkRows(net.link, valuesOf(last.name, net.subjects), last.width)),
    activations,
  };
}
