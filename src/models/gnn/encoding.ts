import { mirrorsOf } from "../../graphs/parts/mirrors";
import { indicesWhere } from "../../numeric/summary";
import { encodeGraph, type EncodedGraph } from "../../runtime/graph/encode";
import type { Encoding, GraphEncoding } from "../../runtime/graph/format";
import type { Attributed, Graph } from "../../runtime/graph/graph";
import { idsOf } from "../../runtime/graph/predict";
import { fitEncoding } from "../features/fit-encoding";
import type { FitContext } from "../kind";
import { designGnn, standIn } from "./design";
import { graphNeeds, type GnnPlan, type OwnerPlan } from "./plan";

const MOST_CHECKED_FOR_LEAKS = 200;

/** Learns from every node, as all take part in training; but where whole graphs are held out, only from the others. */
async function fitGraphEncoding(
  graph: Graph,
  params: unknown,
  { split, read, ...context }: FitContext,
): Promise<GraphEncoding> {
  const plan = context.plan as GnnPlan;
  const { settings } = designGnn(params, plan);
  const isSeen = new Uint8Array(plan.graphs.count).fill(Number(plan.level !== "graph"));
  if (plan.level === "graph") for (const id of split.train) isSeen[id] = 1;
  const subject = plan.level === "graph" ? graph.graphs : graph.nodes[plan.subjects[0]];
  const graphOf = (type: number, node: number) => graph.nodes[type].graph?.[node] ?? 0;

  async function fitOwner(
    owner: Attributed | undefined,
    { features, sparse, count }: OwnerPlan,
    graphAt: (row: number) => number,
  ): Promise<Encoding> {
    const columns = new Map(owner?.attributes.map((column) => [column.name, column]));
    const rows = indicesWhere(count, (row) => isSeen[graphAt(row)] === 1);
    // The fit's own reader has the columns of the rows that are predicted, and looks for leaks in them.
    const checked =
      owner === subject && plan.features.length > 0 && features.length <= MOST_CHECKED_FOR_LEAKS;
    const source = {
      ...context,
      plan: { features },
      split: { ...split, train: rows },
      read: checked ? read : async (name: string) => columns.get(name)!,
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
    return {
      type: own.type,
      ...(await fitOwner(graph.nodes[type], own, (node) => graphOf(type, node))),
      ...(settings.shares && { shares: true }),
      ...(instead === "embedding" ? { ids: idsOf(graph.nodes[type].ids).map(String) } : instead),
    };
  });
  const mirrors = mirrorsOf(graph);
  const relations = plan.relations.map(async (own, at) => {
    const { relation, source, target } = own;
    return {
      relation,
      source,
      target,
      mirrors: mirrors[at],
      ...(await fitOwner(graph.edges[at], own, (edge) => graphOf(target, graph.edges[at].to[edge]))),
    };
  });
  return {
    nodes: await Promise.all(nodes),
    relations: await Promise.all(relations),
    graphs: await fitOwner(graph.graphs, plan.graphs, (id) => id),
  };
}

/** Encodes one graph for all of a cell's seeds and folds. It works again only where the training rows matter. */
export class GraphEncoder {
  private encoding?: GraphEncoding;
  private last?: { encoding: GraphEncoding; graph: Graph; encoded: EncodedGraph };

  constructor(private readonly whole: Graph) {}

  async fit(params: unknown, context: FitContext): Promise<GraphEncoding> {
    if (!this.encoding || (context.plan as GnnPlan).level === "graph")
      this.encoding = await fitGraphEncoding(this.whole, params, context);
    return this.encoding;
  }

  /** `graph` is the whole one, or that with some of its edges hidden. */
  encode(encoding: GraphEncoding, graph: Graph): EncodedGraph {
    if (this.last?.encoding !== encoding || this.last.graph !== graph)
      this.last = { encoding, graph, encoded: encodeGraph(encoding, graph) };
    return this.last.encoded;
  }
}
