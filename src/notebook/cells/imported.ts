import { z } from "zod";
import { readModelFile } from "../../runtime/read-model";
import { cellSchemaOf, defineCell } from "./kind";

export const imported = defineCell({
  label: "Imported model",
  help: "A model from an exported file.",
  schema: cellSchemaOf("imported", { file: z.string() }),
  files: (cell) => [cell.file],
  run: async ({ file }, context) => ({ model: readModelFile(await context.file(file).text()) }),
});

export type ImportedCell = z.output<typeof imported.schema>;
