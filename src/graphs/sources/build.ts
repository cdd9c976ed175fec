import { fromKeys } from "./from-keys";
import { fromTables } from "./from-tables";
import { nearest } from "./nearest";
import { randomGraph } from "./random";
import type { GraphSource, GraphSourceKind, SourceOf } from "./registry";
import { shapes } from "./shapes";
import { snapshots } from "./snapshots";
import { fromTuFiles } from "./tu";
import type { Built, SourceInputs } from "./types";

type Builder<Source> = (source: Source, inputs: SourceInputs) => Built | Promise<Built>;

const BUILDERS: { [Kind in GraphSourceKind]: Builder<SourceOf<Kind>> } = {
  tables: fromTables,
  keys: fromKeys,
  snapshots,
  nearest,
  random: randomGraph,
  shapes,
  tu: fromTuFiles,
  graph: ({ graph }, { graphs }) => ({ graph: graphs[graph] }),
};

export const buildGraph: Builder<GraphSource> = (source, inputs) =>
  (BUILDERS[source.kind] as Builder<GraphSource>)(source, inputs);
