import { z } from "zod";
import { choice, flag, when } from "../../parts/fields";
import { columns, count, named, required, sourceOf, undirected } from "../fields";
import { defineGraphSource } from "../kind";

const schema = sourceOf("nearest", {
  table: required("table", "Table").describe("The table whose rows become nodes."),
  columns: columns("Coordinates", "All numbers").describe(
    "The columns of numbers that give a row's position. Left out: all.",
  ),
  id: named("column", "Id", { placeholder: "Row number" }).describe(
    "The column that names the nodes. Left out: the row number.",
  ),
  rule: choice("Link", { k: "The k nearest", radius: "Within a radius" }).describe(
    "Links each row to its k nearest, or to all within a radius.",
  ),
  k: count("k", 5, 1, { description: "How many neighbours each row gets.", ...when("rule", "k") }),
  radius: z
    .number()
    .positive()
    .default(1)
    .meta({
      title: "Radius",
      description: "The greatest distance at which rows are linked.",
      ...when("rule", "radius"),
    }),
  standardise: flag("Standardise", false, "Divides each coordinate by its standard deviation."),
  undirected: undirected(false),
  graphColumn: named("column", "Graph id", { description: "Links rows only within a group." }),
});

export type NearestSource = z.output<typeof schema>;

export const nearest = defineGraphSource({
  label: "Nearest rows",
  help: "Each row is a node, with edges from the rows nearest to it.",
  schema,
  load: async () => (await import("../nearest")).nearest,
});
