import { z } from "zod";
import { entry, label, list, other, text } from "../../parts/fields";

export const COMBINING_STEPS = {
  union: entry(
    "union",
    "Union",
    "The nodes and edges of either graph, matched by id. Where both have a value, this graph's stays.",
    { with: other, label },
  ),
  intersection: entry(
    "intersection",
    "Intersection",
    "The nodes and edges that both graphs have, matched by id.",
    { with: other, label },
  ),
  batch: entry("batch", "Batch", "Sets another graph, or many, beside this one, without joining them.", {
    with: other,
  }),
  unbatch: entry(
    "unbatch",
    "Unbatch",
    "Picks some of many graphs or snapshots. One alone becomes a plain graph.",
    { ids: list("Graph ids").describe("The ids of the graphs to keep, with commas between.") },
  ),
  addSnapshot: entry("addSnapshot", "Add a snapshot", "Puts another graph into the sequence.", {
    with: other,
    id: text("Its id", { placeholder: "Auto" }).describe("The id of the new snapshot."),
    position: z.int().min(1).optional().meta({
      title: "Position",
      description: "Its place in the sequence, counted from 1. Left out: the last.",
      placeholder: "Last",
    }),
  }),
  removeSnapshots: entry("removeSnapshots", "Remove snapshots", "Drops some of many snapshots or graphs.", {
    ids: list("Graph ids").describe("The ids of the graphs to drop, with commas between."),
  }),
};
