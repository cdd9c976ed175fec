import { z } from "zod";
import { readOptionsSchema, type ReadReport } from "../../tables/read/options";
import { loadOrigin } from "../reading/origin";
import { cellSchemaOf, defineCell, type CellOutput } from "./kind";

export interface DataOutput extends CellOutput {
  /** How the file was read. */
  read?: ReadReport;
}

export const data = defineCell({
  label: "Data",
  help: "A table from a file.",
  schema: cellSchemaOf("data", {
    file: z.string().default("").describe("The name of the file to read."),
    options: readOptionsSchema.optional().describe("How to read it. What is left out is detected."),
  }),
  gives: () => "data",
  files: (cell) => (cell.file ? [cell.file] : []),
  async run({ name, file, options }, context): Promise<DataOutput> {
    if (!file) return { todo: "Choose a file." };
    const origin = await loadOrigin(context.tables, name, context.file(file), file, options);
    const { table, report } = origin;
    return { table, read: report, notes: report.notes, origin };
  },
});

export type DataCell = z.output<typeof data.schema>;
