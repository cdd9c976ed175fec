import { keepEdges } from "../../graphs/parts/keep";
import { gnnSettingsSchema, type GnnSettings } from "../../nets/graph/settings";
import type { Graph } from "../../runtime/graph/graph";
import { fitModel, stageMonitor } from "../fit";
import type { FitServices, ModelKind } from "../kind";
import { meanMetrics } from "../metrics/score";
import { withTransform } from "../transform";
import type { FitJob, FitResult, Metrics } from "../types";
import { GraphEncoder } from "./encoding";
import { allNodes, fitGraphNet, type Seen } from "./fit-split";
import { pairRows } from "./pairs";
import { graphNeeds, subjectColumn, type GnnPlan } from "./plan";

const withoutEdges = (graph: Graph): Graph => ({
  ...graph,
  edges: graph.edges.map((set) => keepEdges(set, () => false)),
});

/** Nodes, graphs or pairs of nodes are the rows of a table to `fitModel`, which splits and scores them as any others. */
function fitOnce(
  job: FitJob,
  whole: Graph,
  services: FitServices,
  encoder: GraphEncoder,
  edgeless?: Graph,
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
      const seen: Seen = links?.seenIn(context.split.train) ?? allNodes(whole, plan);
      return fitGraphNet(params, context, encoder, { ...seen, graph: edgeless ?? seen.graph });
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
export async function fitGnn(job: FitJob, graph: Graph, services: FitServices): Promise<FitResult> {
  const settings: GnnSettings = gnnSettingsSchema.parse(job.params);
  const alone = services.keeper?.scoreOnly;
  const repeats = alone ? 1 : settings.repeats;
  const runs = (settings.withoutEdges && !alone ? [true, false] : [true]).flatMap((withEdges) =>
    Array.from({ length: repeats }, (_, repeat) => ({ withEdges, repeat })),
  );
  const scores = new Map([true, false].map((withEdges) => [withEdges, [] as Metrics[]]));
  const [encoder, edgeless] = [new GraphEncoder(graph), withoutEdges(graph)];
  let kept: FitResult | undefined;
  for (const [index, { withEdges, repeat }] of runs.entries()) {
    const stage = [!withEdges && "Without edges", repeats > 1 && `Run ${repeat + 1} of ${repeats}`]
      .filter(Boolean)
      .join(", ");
    const monitor = stageMonitor(services.monitor, stage, index, runs.length);
    const own = kept
      ? { ...services, monitor, keeper: undefined, watched: false, brief: true }
      : { ...services, monitor };
    const result = await fitOnce(
      { ...job, seed: job.seed + repeat },
      graph,
      own,
      encoder,
      withEdges ? undefined : edgeless,
    );
    const cutShort = result.report.failure !== undefined || (await monitor.breathe()) === "stop";
    if (!kept || !cutShort) scores.get(withEdges)!.push(result.report.metrics);
    kept ??= result;
    if (cutShort) break;
  }
  const [linked, unlinked] = [scores.get(true)!, scores.get(false)!];
  const { model, report } = kept!;
  if (linked.length > 1)
    report.notes.push(
      `The scores are the mean of ${linked.length} runs with their own seeds. The model, the verdict and the plots are the first run's.`,
    );
  return {
    model,
    report: {
      ...report,
      metrics: meanMetrics(linked),
      ...(linked.length > 1 && { runs: linked, scoreIntervals: undefined }),
      ...(unlinked.length > 0 && { withoutEdges: { metrics: meanMetrics(unlinked) } }),
    },
  };
}
