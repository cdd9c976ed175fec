import { z } from "zod";
import { decisionSchema } from "../../models/decision/schema";
import { columnFields } from "../../models/features/schema";
import type { GnnPlan } from "../../models/gnn/plan";
import { validationSchema } from "../../models/validation/schema";
import { gnnSettingsSchema } from "../../nets/graph/settings";
import { checkTrained } from "../check-stored";
import { decidedOutput } from "../decided";
import type { Trained } from "../notebook";
import { graphOf, predictGraph } from "../predict-graph";
import { storeReportTables } from "../report-tables";
import { cellSchemaOf, checkParams, defineCell, type CellOutput } from "./kind";

const schema = cellSchemaOf("gnn", {
  graph: z.string().default("").describe("The graph cell to learn from."),
  target: z.string().default("").describe("The attribute of nodes, edges or graphs to predict."),
  links: z.string().optional().describe("In place of a target: the relation whose links to predict."),
  nodeTypes: z
    .array(z.string())
    .optional()
    .describe("The node types or relations to predict for. Left out: every type that has the target."),
  features: z
    .array(z.string())
    .optional()
    .describe("The attributes to learn from. Left out: every usable one."),
  categories: z
    .array(z.string())
    .optional()
    .describe("Attributes to take as categories although they are not text."),
  encodings: columnFields.encodings,
  task: z
    .enum(["auto", "classification", "regression"])
    .default("auto")
    .describe("Whether to predict a class or a number. Auto follows the target."),
  params: z
    .record(z.string(), z.unknown())
    .default({})
    .describe("The net's settings. Those left out follow the graph."),
  validation: validationSchema.prefault({}).describe("Which rows train, and which score."),
  seed: z.int().default(1).describe("Fixes the split and all else that is random."),
  decision: decisionSchema,
}).superRefine((cell, context) => checkParams(gnnSettingsSchema, cell.params, context));

export interface GnnOutput extends CellOutput {
  plan?: GnnPlan;
}

export const gnn = defineCell({
  label: "Graph net",
  help: "Learns to predict nodes, edges, links or whole graphs from a graph.",
  schema,
  gives: () => "model",
  inputs: (cell) => [cell.graph],
  rename: (cell, rename) => ({ ...cell, graph: rename(cell.graph) }),
  checkStored: checkTrained,
  async run(cell, context): Promise<GnnOutput> {
    if (!cell.graph) return { todo: "Choose a graph." };
    const graph = graphOf(context, cell.graph);
    if (!cell.target && !cell.links) return { todo: "Choose what to predict." };
    const plan = (await import("../../models/gnn/plan")).planGnn(cell, graph);
    const { params, validation, seed } = cell;
    const job = { table: "", model: "gnn", params, plan, validation, seed, graph };
    const trained = context.trained as Trained | undefined;
    if (!trained) return { plan, job };
    const result = decidedOutput(trained, cell);
    // A model that no longer fits its graph must not keep the cell from being trained again.
    const predicted = await predictGraph(context, result.model, { graph }, cell.name).catch((error) => {
      // The error is recognised by its name, because one that comes from a worker has lost its class.
      if (error?.name === "InputError") return { notes: [error.message] };
      throw error;
    });
    const parts = await storeReportTables(context.tables, cell.name, result.decided.report);
    return {
      plan,
      job,
      ...result,
      ...predicted,
      notes: [...(result.notes ?? []), ...predicted.notes],
      parts,
    };
  },
});

export type GnnCell = z.output<typeof schema>;
