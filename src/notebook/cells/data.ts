import { z } from "zod";
import { readOptionsSchema } from "../../tables/read/options";
import { cellSchemaOf, defineCell } from "./kind";

export const data = defineCell({
  label: "Data",
  help: "A table from a file.",
  schema: cellSchemaOf("data", {
    file: z.string().default("").describe("The file's name."),
    options: readOptionsSchema.optional().describe("How to read it. What is left out is detected."),
  }),
  files: (cell) => (cell.file ? [cell.file] : []),
  async run({ name, file, options }, context) {
    if (!file) return { todo: "Choose a file." };
    const { table, report } = await context.tables.load(name, context.file(file), file, options);
    return { table, read: report, notes: report.notes };
  },
});

export type DataCell = z.output<typeof data.schema>;
