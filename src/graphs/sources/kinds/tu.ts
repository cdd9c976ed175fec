import { z } from "zod";
import { sourceOf } from "../fields";
import { defineGraphSource } from "../kind";

const schema = sourceOf("tu", {
  files: z.array(z.string()).default([]).meta({ hidden: true }).describe("The names of the dropped files."),
});

export type TuSource = z.output<typeof schema>;

export const tu = defineGraphSource({
  label: "TU files",
  help: "Drop NAME_A.txt, NAME_graph_indicator.txt and their labels on the page together.",
  schema,
  load: async () => (await import("../tu")).fromTuFiles,
});
