import type { z } from "zod";
import { share } from "../../parts/fields";
import { count, seed, sourceOf } from "../fields";
import { defineGraphSource } from "../kind";

const schema = sourceOf("shapes", {
  graphs: count("Graphs", 200).describe("How many graphs to make."),
  minNodes: count("Fewest nodes", 8, 4).describe("The fewest nodes that a graph may have."),
  maxNodes: count("Most nodes", 20, 4).describe("The most nodes that a graph may have."),
  noise: share("Noise", 0.1, "The share of edges moved."),
  seed,
});

export type ShapesSource = z.output<typeof schema>;

export const shapes = defineGraphSource({
  label: "Labelled small graphs",
  help: "Rings, stars, grids and trees with noise, to classify.",
  schema,
  load: async () => (await import("../shapes")).shapes,
});
