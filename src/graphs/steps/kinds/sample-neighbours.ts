import { z } from "zod";
import { choice, flag, list, specOf, type } from "../../parts/fields";
import { seed } from "../fields";
import { defineGraphStep } from "../kind";

const direction = choice(
  "Follow edges",
  { in: "Backwards", out: "Forwards", both: "Both ways" },
  { description: "Which way to follow edges. Backwards finds the nodes whose messages reach the start." },
);

const schema = specOf("sampleNeighbours", {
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
});

export type SampleNeighboursStep = z.output<typeof schema>;

export const sampleNeighbours = defineGraphStep({
  label: "Sample neighbours",
  help: "Draws a few edges of each relation at some nodes, then at the nodes reached.",
  schema,
  looksAround: () => true,
  load: async () => (await import("../subgraph")).sampleNeighbours,
});
