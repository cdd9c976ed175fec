import type { z } from "zod";
import { relation, specOf } from "../../parts/fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("checks", { relation });

export type ChecksMeasure = z.output<typeof schema>;

export const checks = defineGraphMeasure({
  label: "Checks",
  help: "Whether there are self-loops, multi-edges or isolated nodes, and every edge has a way back.",
  schema,
  load: async () => (await import("../checks")).checks,
});
