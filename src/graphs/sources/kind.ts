import type { z } from "zod";
import type { GraphKind } from "../kind";
import type { Built, SourceInputs } from "./types";

export type SourceWork<Source> = (source: Source, inputs: SourceInputs) => Built | Promise<Built>;

export type GraphSourceDefinition<Schema extends z.ZodObject> = GraphKind<
  Schema,
  SourceWork<z.output<Schema>>
>;

export function defineGraphSource<Schema extends z.ZodObject>(definition: GraphSourceDefinition<Schema>) {
  return definition;
}
