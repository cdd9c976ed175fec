import { z } from "zod";
import { openModel } from "../../nets/export/open-model";
import { cellSchemaOf, defineCell } from "./kind";

export const imported = defineCell({
  label: "Imported model",
  help: "A model from an exported file.",
  schema: cellSchemaOf("imported", { file: z.string().describe("The file's name.") }),
  files: (cell) => [cell.file],
  run: async ({ file }, context) => ({ model: await openModel(context.file(file)) }),
});

export type ImportedCell = z.output<typeof imported.schema>;
