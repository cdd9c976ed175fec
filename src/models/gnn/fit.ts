import { pick } from "../../graphs/parts/columns";
import { keepEdges } from "../../graphs/parts/keep";
import { gnnSettingsSchema } from "../../nets/graph/settings";
import type { EdgeSet, Graph } from "../../runtime/graph/graph";
import { picksOfNodes } from "../../runtime/graph/predict";
import { fitModel, stageMonitor } from "../fit";
import type { FitServices, ModelKind } from "../kind";
import { meanMetrics } from "../metrics/score";
import { withTransform } from "../transform";
import type { FitJob, FitResult, Metrics } from "../types";
import { GraphEncoder } from "./encoding";
import { allNodes, fitGraphNet, type Seen } from "./fit-split";
import { pairRows } from "./pairs";
import { graphNeeds, plannedGraph, type GnnPlan } from "./plan";
import type { GraphNetReport } from "./report";
import { subjectColumn } from "./subjects";
import { settingsToGoOnFrom } from "./suggested";

/** The graph with the target missing in all but these rows. */
function withTargetsOf(
  rows: Int32Array,
  graph: Graph,
  { subjects, nodes, targets: [target] }: GnnPlan,
): Graph {
  const shown = graph.nodes.slice();
  const counts = nodes.map(({ count }) => count);
  for (const { type, nodes: picked } of picksOfNodes(subjects, counts, rows)) {
    const kept = new Int32Array(counts[type]).fill(-1);
    for (const node of picked) if (node >= 0) kept[node] = node;
    const attributes = shown[type].attributes.map((column) =>
      column.name === target.name ? pick(column, kept) : column,
    );
    shown[type] = { ...shown[type], attributes };
  }
  return { ...graph, nodes: shown };
}

/** Nodes, graphs or pairs of nodes are the rows of a table to `fitModel`, which splits and scores them as any others. */
function fitOnce(
  job: FitJob,
  whole: Graph,
  services: FitServices,
  encoder: GraphEncoder,
  edgeless?: EdgeSet[],
): Promise<FitResult> {
  const plan = job.plan as GnnPlan;
  const links = plan.level === "link" ? pairRows(whole, plan, job.seed) : undefined;
  const kind: ModelKind<typeof gnnSettingsSchema> = {
    label: "Graph net",
    help: "",
    schema: gnnSettingsSchema,
    costly: () => true,
    needs: graphNeeds,
    stopsEarly: (params) => params.earlyStopping,
    fit(params, context) {
      const { train } = context.split;
      const known = plan.neighbourhoods === "any" ? withTargetsOf(train, whole, plan) : whole;
      const seen: Seen = links?.seenIn(train) ?? allNodes(known, plan);
      const graph = edgeless ? { ...known, edges: edgeless } : seen.graph;
      return fitGraphNet(params, context, encoder, known, { ...seen, graph });
    },
  };
  const read = async (name: string) => links?.read(name) ?? subjectColumn(whole, plan, name);
  return fitModel(
    { ...job, importance: false },
    { ...services, read },
    withTransform(kind) as unknown as ModelKind,
  );
}

/** Trains a graph net once for each seed, and then the same net without edges, to show what they were worth. */
export async function fitGnn(
  job: FitJob,
  given: Graph,
  services: FitServices,
): Promise<FitResult<GraphNetReport>> {
  const plan = job.plan as GnnPlan;
  const graph = plannedGraph(given, plan);
  const { params: settings, notes } = settingsToGoOnFrom(
    services.checkpointStore?.blank,
    gnnSettingsSchema.parse(job.params),
    plan,
  );
  const alone = services.checkpointStore?.scoreOnly;
  const repeats = alone ? 1 : settings.repeats;
  const runs = (settings.withoutEdges && !alone ? [true, false] : [true]).flatMap((withEdges) =>
    Array.from({ length: repeats }, (_, repeat) => ({ withEdges, repeat })),
  );
  const scores = new Map([true, false].map((withEdges) => [withEdges, [] as Metrics[]]));
  const [encoder, edgeless] = [new GraphEncoder(), graph.edges.map((set) => keepEdges(set, () => false))];
  let kept: FitResult | undefined;
  for (const [index, { withEdges, repeat }] of runs.entries()) {
    const stage = [!withEdges && "Without edges", repeats > 1 && `Run ${repeat + 1} of ${repeats}`]
      .filter(Boolean)
      .join(", ");
    const monitor = stageMonitor(services.monitor, stage, index, runs.length);
    const own = kept
      ? { ...services, monitor, checkpointStore: undefined, watched: false, brief: true }
      : { ...services, monitor };
    const result = await fitOnce(
      { ...job, params: settings, seed: job.seed + repeat },
      graph,
      own,
      encoder,
      withEdges ? undefined : edgeless,
    );
    const cutShort = result.report.failure !== undefined || (await monitor.yieldControl()) === "stop";
    if (!kept || !cutShort) scores.get(withEdges)!.push(result.report.metrics);
    kept ??= result;
    if (cutShort) break;
  }
  const [linked, unlinked] = [scores.get(true)!, scores.get(false)!];
  const { model, report } = kept!;
  report.notes.push(...notes);
  if (linked.length > 1)
    report.notes.push(
      `The scores are the mean of ${linked.length} runs with their own seeds. The model, the verdict and the plots are the first run's.`,
    );
  return {
    model,
    report: {
      ...report,
      warnings: [...(report.warnings ?? []), ...plan.warnings],
      metrics: meanMetrics(linked),
      ...(linked.length > 1 && { runs: linked, scoreIntervals: undefined }),
      ...(unlinked.length > 0 && { withoutEdges: { metrics: meanMetrics(unlinked) } }),
    },
  };
}
