import { z } from "zod";
import { relation, specOf } from "../../parts/fields";
import { layout } from "../fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("incidence", {
  direction: z
    .enum(["both", "in", "out"])
    .optional()
    .meta({
      title: "Mark",
      description: "In has only a 1 where an edge ends, and out only a 1 where it starts.",
      labels: { both: "Both ends", in: "In", out: "Out" },
      fallback: "both",
    }),
  relation,
  layout,
});

export type IncidenceMeasure = z.output<typeof schema>;

export const incidence = defineGraphMeasure({
  label: "Incidence matrix",
  help: "A column for each edge: -1 at its start and 1 at its end.",
  schema,
  load: async () => (await import("../matrices")).incidence,
});
