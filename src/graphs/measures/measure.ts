import { InputError } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import { freshName } from "../../runtime/fresh-name";
import type { StepContext } from "../steps/registry";
import { checks, equals } from "./checks";
import { colours } from "./colours";
import { components } from "./components";
import { degrees, labelCounts, neighbours } from "./counts";
import { adjacency, eigenvalue, incidence, laplacian } from "./matrices";
import { hits, pageRank } from "./ranks";
import {
  GRAPH_MEASURES,
  type AllMeasured,
  type GraphMeasure,
  type GraphMeasureKind,
  type Measured,
  type MeasureOf,
} from "./registry";
import { diffusion, kHop, randomWalk } from "./walks";

type Work<Spec> = (spec: Spec, graph: Graph, context: StepContext) => Measured;

const WORK: { [Kind in GraphMeasureKind]: Work<MeasureOf<Kind>> } = {
  degrees,
  pageRank,
  hits,
  components,
  neighbours,
  labelCounts,
  checks,
  equals,
  adjacency,
  kHop,
  incidence,
  laplacian,
  eigenvalue,
  diffusion,
  randomWalk,
  colours,
};

function measureOne(spec: GraphMeasure, graph: Graph, context: StepContext): Measured {
  try {
    return (WORK[spec.kind] as Work<GraphMeasure>)(spec, graph, context);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${GRAPH_MEASURES[spec.kind].label}: ${error.message}`)
      : error;
  }
}

/** Takes all of a cell's measures, and gives their columns, tables and facts distinct names. */
export function measureGraph(specs: GraphMeasure[], graph: Graph, context: StepContext): AllMeasured {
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
  for (const spec of specs) {
    const { nodeColumns = [], tables = {}, facts = {}, notes = [] } = measureOne(spec, all.graph, context);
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
