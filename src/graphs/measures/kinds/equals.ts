import type { z } from "zod";
import { flag, other, specOf } from "../../parts/fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("equals", {
  with: other,
  attributes: flag("Compare weights and attributes", true).describe(
    "Whether weights and attributes must be equal too.",
  ),
});

export type EqualsMeasure = z.output<typeof schema>;

export const equals = defineGraphMeasure({
  label: "Equality",
  help: "Whether another graph has the same nodes and edges, in any order.",
  schema,
  load: async () => (await import("../checks")).equals,
});
