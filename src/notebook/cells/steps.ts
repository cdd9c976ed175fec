import { z } from "zod";
import { InputError } from "../../runtime/errors";
import { renameInSteps, stepInputs, stepSchema, type Step } from "../../tables/steps/registry";
import type { StepsResult } from "../../tables/types";
import { renameTable } from "../names";
import { derivedOrigin } from "../reading/origin";
import { cellSchemaOf, CHOOSE_A_TABLE, defineCell, type CellOutput } from "./kind";

const inputsOf = (cell: { table: string; steps: Step[] }) => [cell.table, ...stepInputs(cell.steps)];

export interface StepsOutput extends CellOutput {
  steps?: StepsResult;
}

export const steps = defineCell({
  label: "Steps",
  help: "Filter, join, group and sort a table, with forms.",
  schema: cellSchemaOf("steps", {
    table: z.string().default("").describe("The table to start from."),
    steps: z.array(stepSchema).default([]).describe("The steps to apply to it, in order."),
  }),
  gives: () => "data",
  inputs: inputsOf,
  rename: (cell, rename) => ({
    ...cell,
    table: renameTable(cell.table, rename),
    steps: renameInSteps(cell.steps, rename),
  }),
  async run(cell, context): Promise<StepsOutput> {
    if (!cell.table) return { todo: CHOOSE_A_TABLE };
    const result = await context.tables.steps(cell.name, context.table(cell.table).name, cell.steps);
    if (result.failure)
      return { steps: result, error: `Step ${result.failure.step + 1}: ${result.failure.message}` };
    const origin = derivedOrigin(context, cell.name, inputsOf(cell), async (tables, rename) => {
      const source = renameTable(cell.table, rename);
      const { failure } = await tables.steps(rename(cell.name), source, renameInSteps(cell.steps, rename));
      if (failure) throw new InputError(failure.message);
    });
    return { table: result.table, parts: result.parts, steps: result, origin };
  },
});

export type StepsCell = z.output<typeof steps.schema>;
