import type { z } from "zod";
import { required, sourceOf, undirected } from "../fields";
import { defineGraphSource } from "../kind";

const schema = sourceOf("keys", {
  keys: required("keys", "Keys cell").describe("The Keys cell that says how the tables link."),
  undirected: undirected(true),
});

export type KeysSource = z.output<typeof schema>;

export const keys = defineGraphSource({
  label: "Linked tables",
  help: "Each table of a Keys cell is a node type, and each foreign key a relation.",
  schema,
  load: async () => (await import("../from-keys")).fromKeys,
});
