import type { z } from "zod";
import { relation, specOf } from "../../parts/fields";
import { keep, weighted } from "../fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("hits", {
  relation,
  weighted,
  keep,
});

export type HitsMeasure = z.output<typeof schema>;

export const hits = defineGraphMeasure({
  label: "Hubs and authorities",
  help: "HITS: good hubs point to good authorities, in each graph.",
  schema,
  load: async () => (await import("../ranks")).hits,
});
