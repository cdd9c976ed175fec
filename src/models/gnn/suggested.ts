import type { LayerDraft } from "../../nets/all-layers";
import { graphLayerSchema, graphPreset, type GnnSettings } from "../../nets/graph/settings";
import type { Suggestion } from "../../nets/suggested";
import { clamp } from "../../numeric/summary";
import type { ModelFile } from "../../runtime/format";
import type { GnnPlan, OwnerPlan } from "./plan";
import { standIn } from "./stand-in";

export type GnnSuggestion = Suggestion & Pick<GnnSettings, "counts">;
type Given = Pick<GnnSettings, "optimizer" | "featureless">;

const UNITS = 32;
const HOPS = { fewest: 2, most: 3 };
/** GCN's weights suit a graph of one node type. Between types, a mean did better. */
const SMOOTHING = {
  within: { aggregate: "symmetric", count: 6 },
  between: { aggregate: "mean", count: 4 },
} as const;
/**
 * With this many inputs, they are probably words or the like, and far more than the labelled nodes can determine
 * weights for.
 */
const MANY_INPUTS = 256;
/** Weight decay times training rows: a fixed prior on the weights counts for less with each row. */
const PRIOR = { usual: 1, manyInputs: 12 };
/** With fewer training rows, much of a fit is chance, which members or dropout even out. */
const [FEW_GRAPHS, FEW_NODES] = [400, 1000];
const MEMBERS = 3;
const DROPOUT: LayerDraft = { kind: "dropout", rate: 0.5 };

const decayFor = (prior: number, { trainingRows }: GnnPlan) =>
  Number((prior / Math.max(trainingRows, 120)).toPrecision(2));
const parsed = (drafts: LayerDraft[]) => drafts.map((draft) => graphLayerSchema.parse(draft));
const hasFeatures = ({ features, sparse }: OwnerPlan) => features.length + sparse.length > 0;
const summaries = (count: number) => Array<LayerDraft>(count).fill({ kind: "summary", units: UNITS });

const plainLayers = ({ level, nodes }: GnnPlan) =>
  graphPreset(level === "graph" ? "graphConv" : nodes.length > 1 ? "sage" : "gcn", { level });

/** How many edges lie between the subjects and the farthest node type that leads to them. */
function farthest({ subjects, relations }: GnnPlan): number {
  const hops = new Map(subjects.map((type) => [type, 0]));
  for (const [type, away] of hops)
    for (const { source, target } of relations)
      if (target === type && !hops.has(source)) hops.set(source, away + 1);
  return Math.max(...hops.values());
}

/** Learns from each node alone, and adds up what that gives up to a few hops away (as APPNP does: Gasteiger et al., 2019). */
function smoothing(plan: GnnPlan): GnnSuggestion {
  const { aggregate, count } = SMOOTHING[plan.nodes.length > 1 ? "between" : "within"];
  const hops = Array.from({ length: count }, (_, hop) => `propagate${hop + 1}`);
  return {
    layers: parsed([
      DROPOUT,
      { kind: "dense", units: UNITS },
      DROPOUT,
      ...hops.map((): LayerDraft => ({ kind: "propagate", message: "weighted", aggregate })),
      { kind: "add", inputs: ["dropout2", ...hops] },
    ]),
    weightDecay: decayFor(PRIOR.manyInputs, plan),
    patience: 40,
    ...(plan.trainingRows < FEW_NODES && { members: MEMBERS }),
  };
}

function forNodes(plan: GnnPlan, given: Given): GnnSuggestion {
  const { nodes, relations, subjects, inputs, neighbourhoods, task, trainingRows } = plan;
  const others = [...nodes.filter((_, type) => !subjects.includes(type)), ...relations];
  if (inputs >= MANY_INPUTS && !neighbourhoods && !others.some(hasFeatures)) return smoothing(plan);
  // A larger net learns the training nodes' own vectors by heart before it hears their neighbours.
  const learnsVectors = nodes.some((_, type) => standIn(plan, type, given) === "embedding");
  if (learnsVectors && !neighbourhoods && !relations.some(hasFeatures)) return { layers: plainLayers(plan) };
  const hops = summaries(clamp(farthest(plan), HOPS.fewest, HOPS.most));
  const isNoisy = task === "classification" && !neighbourhoods && trainingRows < FEW_NODES;
  return {
    layers: parsed(
      isNoisy ? hops.flatMap((layer) => [layer, DROPOUT]) : [...hops, { kind: "dense", units: UNITS }],
    ),
    // Robust scaling is not suggested for many inputs, because it would undo the zeros that keep them sparse.
    ...(nodes.every(({ inputs }) => inputs < MANY_INPUTS) && { scaling: "robust" }),
  };
}

function forGraphs({ trainingRows }: GnnPlan): GnnSuggestion {
  return {
    layers: parsed([
      ...summaries(HOPS.fewest),
      { kind: "pool", aggregate: "sum" },
      { kind: "pool", aggregate: "mean", inputs: [`summary${HOPS.fewest}`] },
      { kind: "concatenate", inputs: ["pool1", "pool2"] },
      { kind: "dense", units: UNITS },
    ]),
    patience: clamp(Math.ceil(6400 / trainingRows), 5, 40),
    ...(trainingRows < FEW_GRAPHS && { members: MEMBERS }),
  };
}

/** The net for a graph, with how to train it. The rules were chosen on validation rows: see docs/performance.md. */
export function suggestGnn(plan: GnnPlan, given: Given): GnnSuggestion {
  if (plan.level === "link")
    return { layers: plan.relations.some(hasFeatures) ? graphPreset("summary", plan) : plainLayers(plan) };
  const { weightDecay = decayFor(PRIOR.usual, plan), ...rest } =
    plan.level === "graph" ? forGraphs(plan) : forNodes(plan, given);
  // The other optimisers take a decay in other units.
  return { counts: true, averageWeights: true, ...rest, ...(given.optimizer === "adam" && { weightDecay }) };
}

/** A waypoint of a cell without written-out layers may be of the plain net that was once suggested. It goes on as that. */
export function settingsToGoOnFrom(saved: ModelFile | undefined, settings: GnnSettings, plan: GnnPlan) {
  const layers = plainLayers(plan);
  const kindsOf = (each: { kind: string }[]) => String(each.map(({ kind }) => kind));
  const net = saved?.predictor.kind === "gnn" ? saved.predictor : undefined;
  const isPlain =
    net && kindsOf(net.layers.slice(0, -1)) === kindsOf(layers) && !net.relations.some(({ count }) => count);
  const suggested = suggestGnn(plan, settings);
  const isSuggested =
    kindsOf(suggested.layers!) === kindsOf(layers) && !(settings.counts ?? suggested.counts);
  if (settings.layers || !isPlain || isSuggested) return { params: settings, notes: [] };
  const note = `The saved weights are of a plain ${layers[0].kind} net, so this model is that net, and not the suggested one on the canvas.`;
  return { params: { ...settings, layers }, notes: [note] };
}
