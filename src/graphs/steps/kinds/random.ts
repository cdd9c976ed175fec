import { z } from "zod";
import { choice, entry, flag, list, relation, share, type, whole } from "../../parts/fields";

const seed = whole("Seed", 1, 0, 2 ** 32).describe("The same seed gives the same random draw.");
const direction = choice(
  "Follow edges",
  { in: "Backwards", out: "Forwards", both: "Both ways" },
  { description: "Which way to follow edges. Backwards finds the nodes whose messages reach the start." },
);
const OF_LINKS = "The share of the links, from 0 to 1. An edge and its way back are one link.";

export const RANDOM_STEPS = {
  sampleNeighbours: entry(
    "sampleNeighbours",
    "Sample neighbours",
    "Draws a few edges of each relation at some nodes, then at the nodes reached.",
    {
      type,
      ids: list("Start at", { placeholder: "All nodes" }).describe(
        "The ids of the nodes to start at. Left out: all.",
      ),
      edges: z.array(z.int().min(1)).min(1).default([10, 5]).meta({
        title: "Edges a node, by hop",
        description: "10, 5 draws 10 edges at each start, then 5 at each node reached.",
      }),
      direction,
      replace: flag("With replacement", false, "An edge may be drawn more than once."),
      seed,
    },
  ),
  negativeEdges: entry(
    "negativeEdges",
    "Sample negative edges",
    "Draws pairs of nodes that are not linked.",
    {
      relation,
      ratio: z.number().positive().default(1).meta({
        title: "Pairs for each edge",
        description: "How many unlinked pairs to draw for each link.",
      }),
      keep: choice(
        "Keep",
        { both: "Both, marked", negative: "Drawn pairs" },
        { description: 'Both keeps the real edges too, and adds the attribute "linked".' },
      ),
      seed,
    },
  ),
  splitEdges: entry(
    "splitEdges",
    "Split edges",
    "Deals the edges into parts at random. An edge and its way back stay together.",
    {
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
    },
  ),
  perturbEdges: entry("perturbEdges", "Perturb edges", "Adds and removes edges at random.", {
    relation,
    add: share("Share to add", 0.1, OF_LINKS),
    remove: share("Share to remove", 0, OF_LINKS),
    seed,
  }),
};
