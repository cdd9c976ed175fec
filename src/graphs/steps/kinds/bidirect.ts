import type { z } from "zod";
import { relation, specOf } from "../../parts/fields";
import { defineGraphStep } from "../kind";

const schema = specOf("bidirect", { relation });

export type BidirectStep = z.output<typeof schema>;

export const bidirect = defineGraphStep({
  label: "Make bidirected",
  help: "Adds each edge's missing way back. Between two node types that is a relation of its own.",
  schema,
  load: async () => (await import("../direction")).bidirect,
});
