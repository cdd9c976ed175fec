import { InputError } from "../../runtime/errors";
import { fromTables } from "./from-tables";
import type { GraphSource } from "./registry";
import type { Built, SourceInputs } from "./types";

export function buildGraph(source: GraphSource, inputs: SourceInputs): Built | Promise<Built> {
  if (source.kind === "graph") return { graph: inputs.graphs[source.graph] };
  if (source.kind === "tables") return fromTables(source, inputs);
  throw new InputError("Choose another source.");
}
