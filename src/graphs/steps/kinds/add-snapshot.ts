import { z } from "zod";
import { other, specOf, text } from "../../parts/fields";
import { defineGraphStep } from "../kind";

const schema = specOf("addSnapshot", {
  with: other,
  id: text("Its id", { placeholder: "Auto" }).describe("The id of the new snapshot."),
  position: z.int().min(1).optional().meta({
    title: "Position",
    description: "Its place in the sequence, counted from 1. Left out: the last.",
    placeholder: "Last",
  }),
});

export type AddSnapshotStep = z.output<typeof schema>;

export const addSnapshot = defineGraphStep({
  label: "Add a snapshot",
  help: "Puts another graph into the sequence.",
  schema,
  load: async () => (await import("../batches")).addSnapshot,
});
