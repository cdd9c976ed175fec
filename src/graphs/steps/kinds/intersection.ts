import type { z } from "zod";
import { label, other, specOf } from "../../parts/fields";
import { defineGraphStep } from "../kind";

const schema = specOf("intersection", { with: other, label });

export type IntersectionStep = z.output<typeof schema>;

export const intersection = defineGraphStep({
  label: "Intersection",
  help: "The nodes and edges that both graphs have, matched by id.",
  schema,
  load: async () => (await import("../combine")).intersection,
});
