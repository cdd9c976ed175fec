import { z } from "zod";
import { choice, flag } from "../parts/fields";

export const keep = flag(
  "Keep as a node attribute",
  false,
  "Keeps the result as a node attribute, so that a graph net can use it.",
);
export const weighted = flag("Use weights", true).describe(
  "Counts each edge by its weight. Otherwise each counts 1.",
);
export const damping = z
  .number()
  .min(0)
  .max(0.99)
  .default(0.85)
  .meta({ title: "Damping", description: "The chance that the walk goes on." });
export const layout = choice(
  "Table",
  { auto: "Dense when small", entries: "Entries" },
  { description: "A dense table has a column for each node. Entries lists the values that are not 0." },
);
