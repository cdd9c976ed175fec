import type { z } from "zod";
import { other, specOf } from "../../parts/fields";
import { defineGraphStep } from "../kind";

const schema = specOf("batch", {
  with: other,
});

export type BatchStep = z.output<typeof schema>;

export const batch = defineGraphStep({
  label: "Batch",
  help: "Sets another graph, or many, beside this one, without joining them.",
  schema,
  load: async () => (await import("../batches")).batch,
});
