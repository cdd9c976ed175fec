import { z } from "zod";
import { graphMeasureInputs, graphMeasureSchema, renamedGraphMeasure } from "../../graphs/measures/registry";
import { graphSourceSchema, sourceInputs, withInputs, withNamesKept } from "../../graphs/sources/registry";
import { graphStepInputs, graphStepSchema, renamedGraphStep } from "../../graphs/steps/registry";
import type { GraphRun } from "../../graphs/types";
import { renameTable } from "../names";
import { cellSchemaOf, defineCell, type CellOutput } from "./kind";

const schema = cellSchemaOf("graph", {
  source: graphSourceSchema.prefault({ kind: "tables" }).describe("Where the nodes and edges come from."),
  steps: z.array(graphStepSchema).default([]).describe("Changes to the graph, in order."),
  measures: z.array(graphMeasureSchema).default([]).describe("What to compute on the result."),
});

export type GraphCell = z.output<typeof schema>;

const otherGraphs = ({ steps, measures }: GraphCell) => [
  ...steps.flatMap(graphStepInputs),
  ...measures.flatMap(graphMeasureInputs),
];

export interface GraphOutput extends CellOutput {
  graphRun?: GraphRun;
}

export const graph = defineCell({
  label: "Graph",
  help: "Builds, measures and draws a graph of nodes and edges.",
  schema,
  gives: () => "other",
  inputs: (cell) => [...sourceInputs(cell.source), ...otherGraphs(cell)],
  files: ({ source }) => (source.kind === "tu" ? source.files : []),
  rename: (cell, rename) => ({
    ...cell,
    source: withInputs(
      withNamesKept(cell.source, (name) => renameTable(name, rename)),
      (name) => renameTable(name, rename),
    ),
    steps: cell.steps.map((step) => renamedGraphStep(step, rename)),
    measures: cell.measures.map((measure) => renamedGraphMeasure(measure, rename)),
  }),
  run: async (cell, context): Promise<GraphOutput> =>
    (await import("../run-graph")).runGraphCell(cell, otherGraphs(cell), context),
});
