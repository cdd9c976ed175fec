import type { z } from "zod";
import { choice, when } from "../../parts/fields";
import { count, seed, sourceOf, undirected } from "../fields";
import { defineGraphSource } from "../kind";

const schema = sourceOf("random", {
  form: choice(
    "Form",
    {
      plain: "Plain",
      bipartite: "Bipartite",
      heterogeneous: "Heterogeneous",
      temporal: "Temporal",
    },
    { description: "One node type, two sides, several types and relations, or a sequence of snapshots." },
  ),
  nodes: count("Nodes", 30, 1, { description: "How many nodes of each type to make." }),
  targets: count("Nodes on the right", 20, 1, when("form", "bipartite")).describe(
    "How many nodes the second side has.",
  ),
  edges: count("Edges", 60, 0, { description: "How many edges to make in each relation or snapshot." }),
  types: count("Node types", 3, 1, when("form", "heterogeneous"), 100).describe(
    "How many node types to make.",
  ),
  relations: count("Relations", 4, 1, when("form", "heterogeneous"), 1000).describe(
    "How many kinds of edge to make.",
  ),
  snapshots: count("Snapshots", 4, 1, when("form", "temporal"), 10_000).describe(
    "How many snapshots to make.",
  ),
  features: count("Random features", 0, 0, {}, 2000).describe(
    "How many columns of random numbers the nodes get.",
  ),
  undirected: undirected(true),
  seed,
});

export type RandomSource = z.output<typeof schema>;

export const random = defineGraphSource({
  label: "Random graph",
  help: "Edges drawn evenly, without repeats or self-loops.",
  schema,
  load: async () => (await import("../random")).randomGraph,
});
