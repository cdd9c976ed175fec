import type { z } from "zod";
import { choice, relation, specOf } from "../../parts/fields";
import { keep } from "../fields";
import { defineGraphMeasure } from "../kind";

const schema = specOf("components", {
  connection: choice("Connection", { weak: "Weak", strong: "Strong" }).describe(
    "Weak follows edges either way, and strong only in their direction.",
  ),
  relation,
  keep,
});

export type ComponentsMeasure = z.output<typeof schema>;

export const components = defineGraphMeasure({
  label: "Components",
  help: "Groups of nodes that reach each other, largest first. Strong ones follow the edges' direction.",
  schema,
  load: async () => (await import("../components")).components,
});
