import type { z } from "zod";
import { choice, label, relation, specOf } from "../../parts/fields";
import { defineGraphStep } from "../kind";

const POLICIES = { sum: "Sum", mean: "Mean", min: "Least", max: "Greatest", first: "First", last: "Last" };

const schema = specOf("mergeEdges", {
  relation,
  weights: choice("Weights", POLICIES).describe("How the weights of merged edges become one."),
  attributes: choice("Attributes", POLICIES).default("first").meta({
    title: "Attributes",
    description: "How the attributes of merged edges become one.",
    labels: POLICIES,
  }),
  label,
});

export type MergeEdgesStep = z.output<typeof schema>;

export const mergeEdges = defineGraphStep({
  label: "Merge multi-edges",
  help: "Leaves one edge from a node to another. Edges without weights count 1 each.",
  schema,
  looksAround: () => true,
  load: async () => (await import("../edges")).mergeEdges,
});
