import { graphLayerSchema, graphPreset, type GnnSettings } from "../../nets/graph/settings";
import type { LayerDraft } from "../../nets/layers/registry";
import type { Suggestion } from "../../nets/suggested";
import { clamp } from "../../numeric/summary";
import type { ModelFile } from "../../runtime/format";
import type { GnnPlan, OwnerPlan } from "./plan";

export type GnnSuggestion = Suggestion & Pick<GnnSettings, "counts">;

const UNITS = 32;
const HOPS = { fewest: 2, most: 3, smoothed: 4 };
/** So many inputs are words or the like, and far more than the labelled nodes can settle. */
const MANY_INPUTS = 256;
/** Weight decay times training rows: a fixed prior on the weights counts for less with each row. */
const PRIOR = { usual: 1, manyInputs: 12 };
/** With fewer graphs, when to stop is mostly chance, which several members even out. */
const FEW_GRAPHS = 400;

const decayFor = (prior: number, { trainingRows }: GnnPlan) =>
  Number((prior / Math.max(trainingRows, 120)).toPrecision(2));
const parsed = (drafts: LayerDraft[]) => drafts.map((draft) => graphLayerSchema.parse(draft));
const hasFeatures = ({ features, sparse }: OwnerPlan) => features.length + sparse.length > 0;
const summaries = (count: number) => Array<LayerDraft>(count).fill({ kind: "summary", units: UNITS });

/** How many edges lie between the subjects and the farthest node type that leads to them. */
function farthest({ subjects, relations }: GnnPlan): number {
  const hops = new Map(subjects.map((type) => [type, 0]));
  for (const [type, away] of hops)
    for (const { source, target } of relations) if (target === type && !hops.has(source)) hops.set(source, away + 1);
  return Math.max(...hops.values());
}

/** Learns from each node alone, and adds up what that gives 0 to 4 hops away (as APPNP does: Gasteiger et al., 2019). */
function smoothing(plan: GnnPlan): GnnSuggestion {
  const hops = Array.from({ length: HOPS.smoothed }, (_, hop) => `propagate${hop + 1}`);
  return {
    layers: parsed([
      { kind: "dropout", rate: 0.5 },
      { kind: "dense", units: 64 },
      { kind: "dropout", rate: 0.5 },
      ...hops.map((): LayerDraft => ({ kind: "propagate", message: "weighted" })),
      { kind: "add", inputs: ["dropout2", ...hops] },
    ]),
    weightDecay: decayFor(PRIOR.manyInputs, plan),
    patience: 20,
  };
}

function forNodes(plan: GnnPlan): GnnSuggestion {
  const { nodes, relations, subjects, inputs, neighbourhoods } = plan;
  const others = [...nodes.filter((_, type) => !subjects.includes(type)), ...relations];
  if (inputs >= MANY_INPUTS && !neighbourhoods && !others.some(hasFeatures)) return smoothing(plan);
  return {
    layers: parsed([...summaries(clamp(farthest(plan), HOPS.fewest, HOPS.most)), { kind: "dense", units: UNITS }]),
    // Taming would undo the zeros that keep many inputs sparse.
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
    ...(trainingRows < FEW_GRAPHS && { members: 3 }),
  };
}

const plainLayers = ({ level, nodes }: GnnPlan) =>
  graphPreset(level === "graph" ? "graphConv" : nodes.length > 1 ? "sage" : "gcn", { level });

/** The net for a graph, with how to train it. The rules were chosen on validation rows: see docs/performance.md. */
export function suggestGnn(plan: GnnPlan, { optimizer }: Pick<GnnSettings, "optimizer">): GnnSuggestion {
  if (plan.level === "link")
    return { layers: plan.relations.some(hasFeatures) ? graphPreset("summary", plan) : plainLayers(plan) };
  const { weightDecay = decayFor(PRIOR.usual, plan), ...rest } = plan.level === "graph" ? forGraphs(plan) : forNodes(plan);
  // The other optimisers take a decay in other units.
  return { counts: true, averageWeights: true, ...rest, ...(optimizer === "adam" && { weightDecay }) };
}

/** A waypoint of a cell without written-out layers may be of the plain net that was once suggested. It goes on as that. */
export function settingsToGoOnFrom(saved: ModelFile | undefined, settings: GnnSettings, plan: GnnPlan) {
  const layers = plainLayers(plan);
  const kindsOf = (each: { kind: string }[]) => String(each.map(({ kind }) => kind));
  const isPlain = saved?.predictor.kind === "gnn" && kindsOf(saved.predictor.layers.slice(0, -1)) === kindsOf(layers);
  if (settings.layers || !isPlain || kindsOf(suggestGnn(plan, settings).layers!) === kindsOf(layers))
    return { params: settings, notes: [] };
  const note = `The saved weights are of a plain ${layers[0].kind} net, so this model is that net, and not the suggested one on the canvas.`;
  return { params: { ...settings, layers }, notes: [note] };
}
