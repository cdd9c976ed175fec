import { z } from "zod";
import { cellSchemaOf, defineCell, type CellOutput } from "./kind";

export const text = defineCell({
  label: "Text",
  help: "Notes in Markdown.",
  schema: cellSchemaOf("text", {
    text: z.string().default("").describe("The notes to show, written in Markdown."),
  }),
  gives: () => "other",
  run: async (): Promise<CellOutput> => ({}),
});

export type TextCell = z.output<typeof text.schema>;
