import type { z } from "zod";
import { list, specOf } from "../../parts/fields";
import { defineGraphStep } from "../kind";

const schema = specOf("unbatch", {
  ids: list("Graph ids").describe("The ids of the graphs to keep, with commas between."),
});

export type UnbatchStep = z.output<typeof schema>;

export const unbatch = defineGraphStep({
  label: "Unbatch",
  help: "Picks some of many graphs or snapshots. One alone becomes a plain graph.",
  schema,
  load: async () => (await import("../batches")).unbatch,
});
