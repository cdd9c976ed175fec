import type { z } from "zod";
import { relation, specOf } from "../../parts/fields";
import { keep } from "../fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("degrees", {
  relation,
  keep,
});

export type DegreesMeasure = z.output<typeof schema>;

export const degrees = defineGraphMeasure({
  label: "Degrees",
  help: "How many edges lead into and out of each node, and their weight.",
  schema,
  load: async () => (await import("../counts")).degrees,
});
