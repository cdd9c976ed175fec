import type { z } from "zod";
import { choice, relation, share, specOf } from "../../parts/fields";
import { OF_LINKS, seed } from "../fields";
import { defineGraphStep } from "../kind";

const schema = specOf("splitEdges", {
  relation,
  test: share("Test share", 0.2, OF_LINKS),
  validation: share("Validation share", 0, OF_LINKS),
  keep: choice(
    "Keep",
    {
      all: "All, marked",
      train: "Training",
      validation: "Validation",
      test: "Test",
    },
    { description: 'Which part to keep. All adds the attribute "split".' },
  ),
  seed,
});

export type SplitEdgesStep = z.output<typeof schema>;

export const splitEdges = defineGraphStep({
  label: "Split edges",
  help: "Deals the edges into parts at random. An edge and its way back stay together.",
  schema,
  load: async () => (await import("../random-edges")).splitEdges,
});
