import type { z } from "zod";
import { attribute, specOf } from "../../parts/fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("labelCounts", {
  attribute: attribute("Label", { placeholder: "Type and relation" }).describe(
    "The attribute that holds the labels. Left out: the type and the relation.",
  ),
});

export type LabelCountsMeasure = z.output<typeof schema>;

export const labelCounts = defineGraphMeasure({
  label: "Label counts",
  help: "How many nodes and edges have each label.",
  schema,
  load: async () => (await import("../counts")).labelCounts,
});
