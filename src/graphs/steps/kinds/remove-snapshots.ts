import type { z } from "zod";
import { list, specOf } from "../../parts/fields";
import { defineGraphStep } from "../kind";

const schema = specOf("removeSnapshots", {
  ids: list("Graph ids").describe("The ids of the graphs to drop, with commas between."),
});

export type RemoveSnapshotsStep = z.output<typeof schema>;

export const removeSnapshots = defineGraphStep({
  label: "Remove snapshots",
  help: "Drops some of many snapshots or graphs.",
  schema,
  load: async () => (await import("../batches")).removeSnapshots,
});
