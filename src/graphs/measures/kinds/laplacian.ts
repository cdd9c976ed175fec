import type { z } from "zod";
import { choice, relation, specOf } from "../../parts/fields";
import { layout, weighted } from "../fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("laplacian", {
  form: choice("Form", { plain: "Plain", normalised: "Normalised", scaled: "Scaled" }).describe(
    "Normalised divides by the roots of the degrees. Scaled also maps the eigenvalues to -1..1.",
  ),
  relation,
  weighted,
  layout,
});

export type LaplacianMeasure = z.output<typeof schema>;

export const laplacian = defineGraphMeasure({
  label: "Laplacian",
  help: "Degrees minus adjacency. The scaled form has eigenvalues from -1 to 1.",
  schema,
  load: async () => (await import("../matrices")).laplacian,
});
