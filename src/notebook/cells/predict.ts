import { z } from "zod";
import type { PredictedColumns } from "../../runtime/predict";
import { graphOf, pairsIn, predictGraph } from "../predict-graph";
import { predictTable, stepsNeeded } from "../predict-table";
import { renameTable } from "../names";
import { originOf } from "../reading/origin";
import { cellSchemaOf, defineCell, type CellOutput } from "./kind";

export const MAX_REASONS = 5;

export interface PredictOutput extends CellOutput {
  /** The values in the table that may be new names for the model's categories. */
  renamings?: PredictedColumns["renamings"];
}

export const predict = defineCell({
  label: "Predict",
  help: "A table with a model's predictions added.",
  schema: cellSchemaOf("predict", {
    model: z.string().default("").describe("A cell with a trained or imported model."),
    table: z.string().default("").describe("The rows to predict, or for a graph net a graph."),
    columns: z
      .record(z.string(), z.string())
      .optional()
      .describe("For a column of the model that the table calls otherwise: its name in the table."),
    values: z
      .array(z.strictObject({ column: z.string(), from: z.string(), to: z.string() }))
      .optional()
      .describe(
        "Categories that the table calls otherwise: in the model's `column`, `from` is read as `to`.",
      ),
    reasons: z
      .int()
      .min(1)
      .max(MAX_REASONS)
      .optional()
      .describe("How many of each row's main reasons to add, in words. Not for a graph net."),
    interval: z
      .boolean()
      .optional()
      .describe("For a regression: whether to add each prediction's 95% range."),
    rank: z
      .string()
      .optional()
      .describe(
        "A number that the model adds, such as `probability_yes`: the rows are sorted by it, highest first, and get a `rank`.",
      ),
    layer: z
      .string()
      .optional()
      .describe("A layer of a net, to get its activations in place of predictions."),
    pairs: z
      .string()
      .optional()
      .describe("For link prediction: a table of the pairs to score. Left out: the graph's own edges."),
  }),
  // A layer's activations are features, which a further model may learn from.
  gives: (cell) => (cell.layer ? "other" : "predictions"),
  inputs: (cell) => [cell.model, cell.table, cell.pairs ?? ""],
  rename: (cell, rename) => ({
    ...cell,
    model: renameTable(cell.model, rename),
    table: renameTable(cell.table, rename),
    pairs: cell.pairs && renameTable(cell.pairs, rename),
  }),
  async run(cell, context): Promise<PredictOutput> {
    if (!cell.model) return { todo: "Choose a model." };
    const model = context.model(cell.model);
    const needsGraph = model.predictor.kind === "gnn";
    if (!cell.table) return { todo: needsGraph ? "Choose a graph." : "Choose a table." };
    if (!needsGraph) {
      const source = { table: context.table(cell.table), origin: originOf(context, cell.table) };
      const todo = stepsNeeded(model, source.table, cell.columns);
      if (todo) return { todo };
      const { table, notes, renamings } = await predictTable(context, model, source, cell);
      return { table, notes, renamings };
    }
    const pairs = cell.pairs ? await pairsIn(context, cell.pairs) : undefined;
    return predictGraph(context, model, { graph: graphOf(context, cell.table), pairs }, cell.name, cell);
  },
});

export type PredictCell = z.output<typeof predict.schema>;
