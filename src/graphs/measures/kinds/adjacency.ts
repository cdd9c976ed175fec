import type { z } from "zod";
import { relation, specOf } from "../../parts/fields";
import { layout, weighted } from "../fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("adjacency", { relation, weighted, layout });

export type AdjacencyMeasure = z.output<typeof schema>;

export const adjacency = defineGraphMeasure({
  label: "Adjacency matrix",
  help: "Rows are where edges start, and columns where they end.",
  schema,
  load: async () => (await import("../matrices")).adjacency,
});
