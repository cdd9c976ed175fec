import { mirrorsOf } from "../../graphs/parts/mirrors";
import { indicesWhere, momentsAt } from "../../numeric/summary";
import { isMissing } from "../../runtime/column";
import { featureWidth } from "../../runtime/encode";
import type { Encoding, GraphEncoding } from "../../runtime/graph/format";
import type { Attributed, EdgeSet, Graph } from "../../runtime/graph/graph";
import { idsOf, picksOfNodes } from "../../runtime/graph/predict";
import { viewsOf, type Views } from "../../runtime/graph/views";
import { fitEncoding } from "../features/fit-encoding";
import type { FitContext } from "../kind";
import { ageScales } from "./clock";
import { designGnn } from "./design";
import type { LearntGraph } from "./edge-nodes";
import { graphNeeds, type GnnPlan, type OwnerPlan } from "./plan";
import { standIn } from "./stand-in";

const MAX_CHECKED_FOR_LEAKS = 200;
/** Keeps a count that hardly varies in training from giving huge inputs later. */
const MIN_COUNT_SCALE = 0.25;

/** Which nodes training can see: all; but not those of held-out graphs, nor those later than every training row. */
function seenInTraining(graph: Graph, plan: GnnPlan, train: Int32Array) {
  const counts = plan.nodes.map(({ count }) => count);
  const seen = counts.map((count) => new Uint8Array(count).fill(1));
  const graphs = new Uint8Array(plan.graphs.count).fill(Number(plan.level !== "graph"));
  let horizon = -Infinity;
  if (plan.level === "graph") {
    for (const id of train) graphs[id] = 1;
    graph.nodes.forEach(
      (set, type) => (seen[type] = seen[type].map((_, node) => graphs[set.graph?.[node] ?? 0])),
    );
  } else if (plan.neighbourhoods === "past") {
    const picks = picksOfNodes(plan.subjects, counts, train);
    for (const { type, nodes } of picks)
      for (const node of nodes)
        if (graph.nodes[type].times!.cutoff[node] > horizon) horizon = graph.nodes[type].times!.cutoff[node];
    graph.nodes.forEach(({ times }, type) =>
      times?.known.forEach((time, node) => (seen[type][node] = Number(time < horizon))),
    );
    for (const { type, nodes } of picks) for (const node of nodes) if (node >= 0) seen[type][node] = 1;
  }
  return { nodes: seen, graphs, horizon };
}

/** How to standardise the logarithm of each node's count of `edges`. */
function fitCount({ to }: EdgeSet, edges: Int32Array, nodes: Uint8Array) {
  const counts = new Float64Array(nodes.length);
  for (const edge of edges) counts[to[edge]]++;
  const { mean, deviation } = momentsAt(counts.map(Math.log1p), rowsIn(nodes));
  return { center: mean || 0, scale: Math.max(deviation || 1, MIN_COUNT_SCALE) };
}

/** Several tables may have a foreign key of one name, such as `orders.customer` and `visits.customer`. */
function distinctName(set: EdgeSet, { edges }: Graph): string {
  const namesakes = edges.filter((other) => other !== set && other.relation === set.relation);
  if (namesakes.length === 0) return set.relation;
  const name = `${set.source}.${set.relation}`;
  return namesakes.some(({ source }) => source === set.source) ? `${name}.${set.target}` : name;
}

const rowsIn = (marks: Uint8Array) => indicesWhere(marks.length, (row) => marks[row] === 1);

async function fitGraphEncoding(
  graph: LearntGraph,
  params: unknown,
  { split, read, ...context }: FitContext,
): Promise<GraphEncoding> {
  const plan = context.plan as GnnPlan;
  const { settings } = designGnn(params, plan);
  const seen = seenInTraining(graph, plan, split.train);
  const scales = ageScales(graph, seen.horizon);
  const subject = plan.level === "graph" ? graph.graphs : graph.nodes[plan.subjects[0]];

  async function fitOwner(
    owner: Attributed | undefined,
    { features, sparse }: OwnerPlan,
    rows: Int32Array,
  ): Promise<Encoding> {
    const columns = new Map(owner?.attributes.map((column) => [column.name, column]));
    // A column that starts only after training would reach weights that never learnt, and unscaled.
    const hasValues = (name: string) => rows.some((row) => !isMissing(columns.get(name)!, row));
    // The fit's own reader has the columns of the rows that are predicted, and looks for leaks in them.
    const checked = owner === subject && plan.features.length > 0 && features.length <= MAX_CHECKED_FOR_LEAKS;
    const source = {
      ...context,
      plan: { features: features.filter(({ name }) => !plan.neighbourhoods || hasValues(name)) },
      split: { ...split, train: rows },
      read: async (name: string) =>
        checked && name !== plan.targets[0].name ? read(name) : columns.get(name)!,
    };
    return {
      features: (await fitEncoding(source, graphNeeds(settings))).features,
      sparse: (owner?.sparse ?? [])
        .filter(({ name }) => sparse.includes(name))
        .map(({ name, keys }) => ({ name, keys })),
    };
  }

  const nodes = plan.nodes.map(async (own, type) => {
    const instead = standIn(plan, type, settings);
    const encoding = await fitOwner(graph.nodes[type], own, rowsIn(seen.nodes[type]));
    return {
      type: own.type,
      ...encoding,
      ...(own.relation && { relation: own.relation }),
      ...(own.timed && { time: { ...graph.nodes[type].times!.column, scales } }),
      ...(own.hidesTarget && { hidden: featureWidth(encoding.features[0]) }),
      // Inputs are not divided by their sum where that includes the target, because the shares would give the target
      // away.
      ...(settings.shares && !own.hidesTarget && { shares: true }),
      ...(instead === "embedding" ? { ids: idsOf(graph.nodes[type].ids).map(String) } : instead),
    };
  });
  const mirrors = mirrorsOf(graph);
  const relations = plan.relations.map(async (own, at) => {
    const { relation, source, target } = own;
    const set = graph.edges[at];
    const listedAs = distinctName(set, graph);
    const rows = indicesWhere(
      own.count,
      (edge) => seen.nodes[source][set.from[edge]] + seen.nodes[target][set.to[edge]] === 2,
    );
    return {
      relation,
      source,
      target,
      mirrors: mirrors[at],
      ...(listedAs !== relation && { listedAs }),
      ...(set.end && { end: set.end }),
      ...(settings.counts && { count: fitCount(set, rows, seen.nodes[target]) }),
      ...(await fitOwner(set, own, rows)),
    };
  });
  return {
    nodes: await Promise.all(nodes),
    relations: await Promise.all(relations),
    graphs: await fitOwner(graph.graphs, plan.graphs, rowsIn(seen.graphs)),
  };
}

/** Encodes one graph for all of a cell's seeds and folds. It works again only where the training rows matter. */
export class GraphEncoder {
  private encoding?: GraphEncoding;
  private last?: { encoding: GraphEncoding; graph: Graph; views: Views };

  /** `whole` has every edge. */
  async fit(params: unknown, context: FitContext, whole: Graph): Promise<GraphEncoding> {
    const { level, neighbourhoods } = context.plan as GnnPlan;
    if (!this.encoding || level === "graph" || neighbourhoods)
      this.encoding = await fitGraphEncoding(whole, params, context);
    return this.encoding;
  }

  /** `graph` is the whole one, or that with some of its edges hidden. */
  encode(encoding: GraphEncoding, graph: Graph): Views {
    if (this.last?.encoding !== encoding || this.last.graph !== graph)
      this.last = { encoding, graph, views: viewsOf(encoding, graph) };
    return this.last.views;
  }
}
