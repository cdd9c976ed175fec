import type { z } from "zod";
import { label, other, specOf } from "../../parts/fields";
import { defineGraphStep } from "../kind";

const schema = specOf("union", { with: other, label });

export type UnionStep = z.output<typeof schema>;

export const union = defineGraphStep({
  label: "Union",
  help: "The nodes and edges of either graph, matched by id. Where both have a value, this graph's stays.",
  schema,
  load: async () => (await import("../combine")).union,
});
