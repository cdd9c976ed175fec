import { z } from "zod";
import { cellSchemaOf, defineCell } from "./kind";

export const text = defineCell({
  label: "Text",
  help: "Notes in Markdown.",
  schema: cellSchemaOf("text", { text: z.string().default("").describe("Markdown.") }),
  run: async () => ({}),
});

export type TextCell = z.output<typeof text.schema>;
