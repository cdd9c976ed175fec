import { z } from "zod";
import { clamp } from "../../numeric/summary";
import type { LinkName } from "../../runtime/links";
import type { Layer, LayerDraft } from "../all-layers";
import { powerOfTwoNear, withDefaults, type FullSettings } from "../defaults";
import { layerKinds } from "../layers/registry";
import { choiceOf } from "../schemas";
import { netSettingsSchema } from "../settings";
import { withSuggestion } from "../suggested";
import type { GraphFacts } from "./facts";
import { graphLayerKinds, ROW_KINDS } from "./layers/registry";

const schemas = [...Object.values(graphLayerKinds), ...ROW_KINDS.map((kind) => layerKinds[kind])].map(
  ({ schema }) => schema,
);
export const graphLayerSchema = z.discriminatedUnion(
  "kind",
  schemas as [(typeof schemas)[number], ...typeof schemas],
);

const graphSettings = {
  featureless: choiceOf(
    { auto: "Auto", mean: "Their neighbours' mean", embedding: "A learnt embedding", constant: "All alike" },
    "auto",
    {
      title: "Nodes without features",
      description:
        "What stands in for a node without features. Auto takes the neighbours' mean where they have features, and else learns an embedding. For whole graphs, all are alike.",
    },
  ),
  embeddingSize: z
    .int()
    .min(1)
    .max(1024)
    .default(32)
    .meta({
      title: "Embedding size",
      description: "The length of each node's learnt vector.",
      showIf: { featureless: ["auto", "embedding"] },
    }),
  shares: z.boolean().default(false).meta({
    title: "Features as shares",
    description: "Divides each node's features by their sum, which suits counts of words.",
  }),
  counts: z.boolean().optional().meta({
    title: "Count the edges",
    description:
      "Gives each node its number of edges in each relation as features. Not used to predict links.",
  }),
  otherTargets: z.boolean().optional().meta({
    title: "Use other rows' targets",
    description:
      "With times, a row sees the targets of earlier rows. Turn it off if they are known only later, as when their windows overlap.",
  }),
  neighbours: z.int().min(1).optional().meta({
    title: "Sampled neighbours",
    description:
      "Train in batches, on at most this many of each node's edges in each relation. For large graphs. With times, the latest are taken.",
    placeholder: "All",
  }),
  withoutEdges: z.boolean().default(true).meta({
    title: "Also train without edges",
    description: "Also trains without edges, to show whether the links helped.",
  }),
  repeats: z.int().min(1).max(100).default(1).meta({
    title: "Runs",
    description: "The scores are the mean over this many seeds. The first run's model is kept.",
  }),
};

export const GRAPH_SETTINGS = Object.keys(graphSettings);

/** The `params` of a graph net: those of any net, and a few more. */
export const gnnSettingsSchema = netSettingsSchema.extend({
  layers: z
    .array(graphLayerSchema)
    .optional()
    .meta({ hidden: true, description: "The layers between the inputs and the output, in order." }),
  ...graphSettings,
});

export type GnnSettings = z.output<typeof gnnSettingsSchema>;
export type FullGnnSettings = FullSettings & Omit<GnnSettings, keyof FullSettings>;

const dropout = (rate: number): LayerDraft => ({ kind: "dropout", rate });

/** The hidden layers for a task, around one kind of graph layer. */
export function graphPreset(
  kind: "gcn" | "graphConv" | "sage" | "gat" | "gin" | "heteroSage" | "message" | "summary",
  { level }: Pick<GraphFacts, "level">,
): Layer[] {
  const layer = (activation?: "linear"): LayerDraft => ({
    kind,
    ...(kind === "gat" ? { units: 8, heads: 8 } : { units: 64 }),
    ...(activation && { activation }),
  });
  const drafts: Record<typeof level, LayerDraft[]> = {
    node: [layer(), dropout(0.5), layer(), dropout(0.5)],
    link: [layer(), layer("linear")],
    graph: [layer(), layer(), layer(), { kind: "pool" }, dropout(0.5)],
  };
  return drafts[level].map((draft) => graphLayerSchema.parse(draft));
}

/** For rows with neighbourhoods of their own. Epochs and patience are budgets of updates. */
function budgetFor(
  rows: number,
  { batchSize = clamp(powerOfTwoNear(2 * Math.sqrt(rows)), 32, 128) }: GnnSettings,
) {
  const batches = Math.ceil(rows / batchSize);
  return {
    batchSize,
    epochs: clamp(Math.ceil(2000 / batches), 3, 100),
    patience: clamp(Math.ceil(200 / batches), 2, 15),
  };
}

/** Nodes train all at once, unless neighbours are sampled. Links and graphs train in batches. */
export function withGraphDefaults(
  asked: GnnSettings,
  facts: GraphFacts,
  rows: number,
  link: LinkName,
): FullGnnSettings {
  const given = facts.apart ? withSuggestion(asked, budgetFor(rows, asked)) : asked;
  const whole = facts.level !== "graph" && !given.neighbours && !given.batchSize;
  const adaptive = given.optimizer === "adam" || given.optimizer === "adamw";
  const chosen = {
    ...given,
    fullBatch: given.fullBatch || (whole && facts.level === "node"),
    batchSize:
      given.batchSize ?? (facts.level === "graph" ? 32 : given.neighbours ? 256 : Math.ceil(rows / 8)),
    epochs: given.epochs ?? given.iterations ?? (given.neighbours ? 30 : 200),
    patience: given.patience ?? (given.neighbours ? 5 : facts.level === "link" ? 20 : 50),
    learningRate: given.learningRate ?? (adaptive ? (whole ? 0.01 : 0.003) : undefined),
    weightDecay:
      given.weightDecay ??
      (facts.level === "node" && whole && given.optimizer !== "adamw" ? 5e-4 : undefined),
  };
  return { ...chosen, ...withDefaults(chosen, { rows, inputs: 1, outputs: 1 }, link) };
}
