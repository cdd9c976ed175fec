import type { z } from "zod";
import { relation, specOf, whole } from "../../parts/fields";
import { keep, weighted } from "../fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("randomWalk", {
  steps: whole("Steps", 4, 1, 64).describe("The longest walk. Each length gets a column."),
  relation,
  weighted,
  keep,
});

export type RandomWalkMeasure = z.output<typeof schema>;

export const randomWalk = defineGraphMeasure({
  label: "Random-walk encoding",
  help: "The chance that a walk is back at its node after 1, 2, … steps.",
  schema,
  load: async () => (await import("../walks")).randomWalk,
});
