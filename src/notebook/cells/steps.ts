import { z } from "zod";
import { renameInSteps, stepInputs, stepSchema } from "../../tables/steps/registry";
import { renameTable } from "../names";
import { cellSchemaOf, CHOOSE_A_TABLE, defineCell } from "./kind";

export const steps = defineCell({
  label: "Steps",
  help: "Filter, join, group and sort a table, with forms.",
  schema: cellSchemaOf("steps", {
    table: z.string().default("").describe("The table to start from."),
    steps: z.array(stepSchema).default([]).describe("Applied in order."),
  }),
  inputs: (cell) => [cell.table, ...stepInputs(cell.steps)],
  rename: (cell, rename) => ({
    ...cell,
    table: renameTable(cell.table, rename),
    steps: renameInSteps(cell.steps, rename),
  }),
  async run(cell, context) {
    if (!cell.table) return { todo: CHOOSE_A_TABLE };
    const result = await context.tables.steps(cell.name, context.table(cell.table).name, cell.steps);
    if (result.failure)
      return { steps: result, error: `Step ${result.failure.step + 1}: ${result.failure.message}` };
    return { table: result.table, parts: result.parts, steps: result };
  },
});

export type StepsCell = z.output<typeof steps.schema>;
