import type { z } from "zod";
import { choice, relation, specOf, whole } from "../../parts/fields";
import { layout, weighted } from "../fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("kHop", {
  hops: whole("Hops", 2, 1, 1000).describe("How many edges a walk takes."),
  count: choice("Entries", { walks: "Walk counts", reach: "1 if within reach" }).describe(
    "Counts the walks of just that length, or gives 1 where one of at most that length leads.",
  ),
  relation,
  weighted,
  layout,
});

export type KHopMeasure = z.output<typeof schema>;

export const kHop = defineGraphMeasure({
  label: "k-hop adjacency",
  help: "The k-th power of the adjacency matrix, or who reaches whom.",
  schema,
  load: async () => (await import("../walks")).kHop,
});
