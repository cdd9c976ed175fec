import { z } from "zod";
import { predictTable } from "../predict-table";
import { renameTable } from "../names";
import { cellSchemaOf, defineCell } from "./kind";

export const predict = defineCell({
  label: "Predict",
  help: "A table with a model's predictions added.",
  schema: cellSchemaOf("predict", {
    model: z.string().default(""),
    table: z.string().default(""),
    /** A layer of a net, to get its activations in place of predictions. */
    layer: z.string().optional(),
  }),
  inputs: (cell) => [cell.model, cell.table],
  rename: (cell, rename) => ({
    ...cell,
    model: renameTable(cell.model, rename),
    table: renameTable(cell.table, rename),
  }),
  async run(cell, context) {
    if (!cell.model) return { todo: "Choose a model." };
    if (!cell.table) return { todo: "Choose a table." };
    return predictTable(context, context.model(cell.model), context.table(cell.table), cell.name, cell.layer);
  },
});

export type PredictCell = z.output<typeof predict.schema>;
