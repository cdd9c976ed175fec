import { nodeSet, RESULT } from "../../nets/graph/builder";
import type { GraphFacts } from "../../nets/graph/facts";
import { layOutGraph, type GraphLayout } from "../../nets/graph/layout";
import { graphSource, hopsOf, type GraphTask } from "../../nets/graph/source";
import { mapValues } from "../../nets/records";
import type { Matrix, NetTask } from "../../nets/task";
import { blankNet } from "../../nets/weights";
import { Random } from "../../numeric/random";
import { InputError } from "../../runtime/errors";
import { encodedWidth, type EncodedGraph } from "../../runtime/graph/encode";
import type { GnnPredictor, GraphEncoding } from "../../runtime/graph/format";
import type { Graph } from "../../runtime/graph/graph";
import { picksOfNodes } from "../../runtime/graph/predict";
import type { FitContext, Fitted } from "../kind";
import { runTask, taskBasics } from "../net/run-task";
import { encodeTargets, fitTarget, rowWeights } from "../net/targets";
import { designGnn } from "./design";
import type { GraphEncoder } from "./encoding";
import type { GnnPlan } from "./plan";
import type { GraphNetReport } from "./report";
import { unitPredicted } from "./unit";

/** Rows whose neighbourhoods tell what a row costs. */
const ROWS_MEASURED = 64;

/** The graph that messages pass over, and the nodes behind each row. */
export type Seen = { graph: Graph } & Pick<GraphTask, "picksOf" | "predicted">;

function withExactWidths(plan: GnnPlan, encoding: GraphEncoding): GnnPlan {
  return {
    ...plan,
    nodes: plan.nodes.map((own, at) => ({ ...own, width: encodedWidth(encoding.nodes[at]) })),
    relations: plan.relations.map((own, at) => ({ ...own, width: encodedWidth(encoding.relations[at]) })),
    graphs: { ...plan.graphs, width: encodedWidth(encoding.graphs) },
  };
}

/** Turns a layout's costs for the whole graph into costs for one row, which is what the trainer works with. */
function perRow(layout: GraphLayout, rows: number, apart = false): GraphLayout {
  const layers = layout.layers.map((layer) => ({ ...layer, cost: layer.cost / rows }));
  return {
    ...layout,
    layers,
    cost: layout.cost / rows,
    values: apart ? layout.values / rows : layers.reduce((sum, { shape }) => sum + (shape?.[0] ?? 0), 0),
  };
}

const withSizesOf = ({ nodes, edges }: EncodedGraph, facts: GraphFacts): GraphFacts => ({
  ...facts,
  nodes: facts.nodes.map((own, at) => ({ ...own, count: nodes[at].count })),
  relations: facts.relations.map((own, at) => ({ ...own, count: edges[at].to.length })),
});

/** Makes the loss the sum of each node type's mean loss, however few nodes a type has. */
function weighTypes(
  { subjects, nodes }: GnnPlan,
  train: Int32Array,
  rows: number,
  given?: Matrix,
): Matrix | undefined {
  if (subjects.length < 2) return given;
  const values = given?.values ?? new Float32Array(rows).fill(1);
  let end = 0;
  for (const type of subjects) {
    const first = (end += nodes[type].count) - nodes[type].count;
    const own = train.filter((row) => row >= first && row < end).length;
    for (let row = first; row < end; row++) values[row] *= train.length / (own || train.length);
  }
  return { values, width: 1 };
}

/** Only a predicted node has one vector in each layer. The others have one for each row that sees them. */
function endsOn(subjects: number[], { ends, steps }: GraphLayout) {
  const setOf = (name: string) => steps.find((step) => step.name === name)?.set ?? name;
  const sets = [...subjects.map(nodeSet), RESULT];
  return mapValues(ends, (names) => names.filter((name) => sets.includes(setOf(name))));
}

export function allNodes(graph: Graph, { subjects, nodes }: GnnPlan): Seen {
  const counts = nodes.map(({ count }) => count);
  return { graph, picksOf: (rows) => picksOfNodes(subjects, counts, rows) };
}

/** Trains a graph net on the training rows of one split. */
export async function fitGraphNet(
  params: unknown,
  context: FitContext,
  encoder: GraphEncoder,
  whole: Graph,
  { graph, picksOf, predicted }: Seen,
): Promise<Fitted<GraphNetReport>> {
  const { split, seed } = context;
  const encoding = await encoder.fit(params, context, whole);
  const plan = withExactWidths(context.plan as GnnPlan, encoding);
  const { settings, wiring, layout, link, facts, problem, notes, unread } = designGnn(params, plan);
  if (problem) throw new InputError(problem);

  const targets = [fitTarget(context.target, split.train, settings)];
  const rows = context.target.values.length;
  const y = encodeTargets(context.targets, targets, link, rows);
  const byClass =
    settings.classWeights && rowWeights(context.targets, split.train, settings.classWeights, rows);
  const w = plan.level === "node" ? weighTypes(plan, split.train, rows, byClass) : byClass;
  const reach = plan.neighbourhoods && { hops: hopsOf(layout.steps), most: settings.neighbours! };
  // The sizes of batches decide their dropout, on which later rows must have no bearing.
  const sample = new Random(seed, "sizes").shuffle(
    Int32Array.from(reach ? split.train : [...split.train, ...split.validation, ...split.test]),
  );
  const views = encoder.encode(encoding, graph);
  const some = sample.subarray(0, ROWS_MEASURED);
  const task: NetTask = {
    layout: reach
      ? perRow(
          layOutGraph(wiring, withSizesOf(views.around(picksOf(some, 0), reach).graph, facts.graph)),
          some.length,
          true,
        )
      : perRow(layout, split.train.length),
    link,
    ...taskBasics(settings, context),
    data: w ? { y, w } : { y },
    graph: graphSource(
      {
        layout,
        facts: facts.graph,
        graph: reach ? (picks) => views.around(picks, reach) : views.whole(),
        picksOf,
        // A batch's own links are hidden only if the batch is small, because hiding most links would leave no graph to
        // learn from.
        predicted: settings.batchSize <= split.train.length / 2 ? predicted : undefined,
        neighbours: settings.neighbours,
      },
      sample,
    ),
  };
  const { level, subjects } = plan;
  const relation = plan.relations[plan.relation ?? -1]?.relation;
  const predictor: GnnPredictor = {
    kind: "gnn",
    level,
    subjects,
    relation,
    ...encoding,
    ...blankNet(layout, settings),
    steps: layout.steps,
    ends: reach ? endsOn(subjects, layout) : layout.ends,
    ...(reach && { reach }),
    link,
  };
  const fitted = await runTask(task, context, "gnn", { features: [], targets, predictor });
  const features = [...encoding.nodes, ...encoding.relations, encoding.graphs]
    .flatMap(({ features, sparse }) => [...features, ...sparse].map(({ name }) => name))
    .filter((name) => (level === "link" || name !== plan.targets[0].name) && !unread.names.includes(name));
  return {
    ...fitted,
    report: { ...fitted.report, notes, level: unitPredicted(plan), features: [...new Set(features)] },
  };
}
