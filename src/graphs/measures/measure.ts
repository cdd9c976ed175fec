import { InputError } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import { freshName } from "../../runtime/fresh-name";
import type { StepContext } from "../steps/kind";
import type { AllMeasured, Measured, MeasureWork } from "./kind";
import { GRAPH_MEASURES, graphMeasureDefinition, type GraphMeasure } from "./registry";

interface LoadedMeasure {
  spec: GraphMeasure;
  work: MeasureWork<GraphMeasure>;
}

export const loadMeasures = (specs: GraphMeasure[]): Promise<LoadedMeasure[]> =>
  Promise.all(specs.map(async (spec) => ({ spec, work: await graphMeasureDefinition(spec.kind).load() })));

function measureOne({ spec, work }: LoadedMeasure, graph: Graph, context: StepContext): Measured {
  try {
    return work(spec, graph, context);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${GRAPH_MEASURES[spec.kind].label}: ${error.message}`)
      : error;
  }
}

/** Takes all of a cell's measures, and gives their columns, tables and facts distinct names. */
export function measureGraph(measures: LoadedMeasure[], graph: Graph, context: StepContext): AllMeasured {
  const all: AllMeasured = {
    graph,
    nodeColumns: graph.nodes.map(() => []),
    tables: {},
    facts: {},
    notes: [],
  };
  const columnNames = new Set(
    graph.nodes.flatMap((set) => [set.ids, ...set.attributes].map(({ name }) => name.toLowerCase())),
  );
  const [tableNames, factNames] = [new Set<string>(), new Set<string>()];
  for (const measure of measures) {
    const { spec } = measure;
    const { nodeColumns = [], tables = {}, facts = {}, notes = [] } = measureOne(measure, all.graph, context);
    const names = (nodeColumns[0] ?? []).map(({ name }) => freshName(name, columnNames));
    const named = nodeColumns.map((columns) => columns.map((column, at) => ({ ...column, name: names[at] })));
    if ("keep" in spec && spec.keep)
      all.graph = {
        ...graph,
        nodes: all.graph.nodes.map((set, type) => ({
          ...set,
          attributes: [...set.attributes, ...named[type]],
        })),
      };
    else named.forEach((columns, type) => all.nodeColumns[type].push(...columns));
    for (const [name, table] of Object.entries(tables)) all.tables[freshName(name, tableNames)] = table;
    for (const [name, fact] of Object.entries(facts)) all.facts[freshName(name, factNames)] = fact;
    all.notes.push(...notes.map((note) => `${GRAPH_MEASURES[spec.kind].label}: ${note}`));
  }
  return all;
}
