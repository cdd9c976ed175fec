import type { z } from "zod";
import { list, specOf, type } from "../../parts/fields";
import { defineGraphStep } from "../kind";

const schema = specOf("addNodes", {
  type: type.describe("The type of the new nodes, where there are several."),
  ids: list("Ids").describe("The ids of the new nodes, with commas between."),
});

export type AddNodesStep = z.output<typeof schema>;

export const addNodes = defineGraphStep({
  label: "Add nodes",
  help: "Adds nodes without attributes. To add a table of them, use a union.",
  schema,
  load: async () => (await import("../nodes")).addNodes,
});
