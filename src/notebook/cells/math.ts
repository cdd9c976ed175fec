import { z } from "zod";
import { statementsOf } from "../../math/syntax/lexer";
import { renameInSource, scanNames } from "../../math/syntax/mentions";
import type { MathOutput } from "../../math/types";
import { cellSchemaOf, defineCell, type CellOutput } from "./kind";

export const DIGIT_RANGE = { min: 20, max: 500 };

export interface MathCellOutput extends CellOutput {
  math?: MathOutput;
}

export const math = defineCell({
  label: "Math",
  help: "Matrices and tensors from expressions.",
  schema: cellSchemaOf("math", {
    source: z.string().default("").describe("Expressions, one a line."),
    digits: z
      .number()
      .int()
      .min(DIGIT_RANGE.min)
      .max(DIGIT_RANGE.max)
      .optional()
      .describe("Significant digits of high-precision numbers."),
  }),
  gives: () => "other",
  inputs: (cell) => scanNames(cell.source).mentions.map((mention) => mention.cell.text),
  rename: (cell, rename) => ({ ...cell, source: renameInSource(cell.source, rename) }),
  async run({ name, source, digits }, context): Promise<MathCellOutput> {
    if (statementsOf(source).length === 0)
      return { todo: "Write an expression, or try an example under Functions." };
    const { mathInputs } = await import("../math-inputs");
    const job = { source, digits, inputs: await mathInputs(source, context) };
    const { tables, error, ...results } = await context.math(job, context.abandoned);
    if (error) return { math: results, error };
    // Drop the old tables first, so that a name which was deleted from the source leaves no table behind.
    await context.tables.drop(name);
    const output: MathCellOutput = { math: results, values: results.values, parts: [] };
    for (const table of tables) {
      if (table.name) output.parts!.push(await context.tables.store(`${name}.${table.name}`, table.columns));
      else output.table = await context.tables.store(name, table.columns);
    }
    return output;
  },
});

export type MathCell = z.output<typeof math.schema>;
