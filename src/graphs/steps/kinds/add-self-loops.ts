import type { z } from "zod";
import { relation, specOf } from "../../parts/fields";
import { weight } from "../fields";
import { defineGraphStep } from "../kind";

const schema = specOf("addSelfLoops", {
  relation,
  weight,
});

export type AddSelfLoopsStep = z.output<typeof schema>;

export const addSelfLoops = defineGraphStep({
  label: "Add self-loops",
  help: "Links each node to itself, unless it already is.",
  schema,
  load: async () => (await import("../edges")).addSelfLoops,
});
