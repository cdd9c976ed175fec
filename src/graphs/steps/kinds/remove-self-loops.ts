import type { z } from "zod";
import { relation, specOf } from "../../parts/fields";
import { defineGraphStep } from "../kind";

const schema = specOf("removeSelfLoops", {
  relation,
});

export type RemoveSelfLoopsStep = z.output<typeof schema>;

export const removeSelfLoops = defineGraphStep({
  label: "Remove self-loops",
  help: "Drops the edges from a node to itself.",
  schema,
  load: async () => (await import("../edges")).removeSelfLoops,
});
