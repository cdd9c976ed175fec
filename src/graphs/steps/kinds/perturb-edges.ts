import type { z } from "zod";
import { relation, share, specOf } from "../../parts/fields";
import { OF_LINKS, seed } from "../fields";
import { defineGraphStep } from "../kind";

const schema = specOf("perturbEdges", {
  relation,
  add: share("Share to add", 0.1, OF_LINKS),
  remove: share("Share to remove", 0, OF_LINKS),
  seed,
});

export type PerturbEdgesStep = z.output<typeof schema>;

export const perturbEdges = defineGraphStep({
  label: "Perturb edges",
  help: "Adds and removes edges at random.",
  schema,
  looksAround: () => true,
  load: async () => (await import("../random-edges")).perturbEdges,
});
