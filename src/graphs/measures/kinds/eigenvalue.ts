import type { z } from "zod";
import { choice, relation, specOf } from "../../parts/fields";
import { weighted } from "../fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("eigenvalue", {
  of: choice("Matrix", { normalised: "Normalised", plain: "Laplacian", adjacency: "Adjacency" }).describe(
    "The matrix: the normalised Laplacian, the plain one, or the adjacency.",
  ),
  relation,
  weighted,
});

export type EigenvalueMeasure = z.output<typeof schema>;

export const eigenvalue = defineGraphMeasure({
  label: "Largest eigenvalue",
  help: "Of a Laplacian or the adjacency matrix, with the graph taken as undirected.",
  schema,
  load: async () => (await import("../matrices")).eigenvalue,
});
