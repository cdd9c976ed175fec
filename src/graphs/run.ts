import { columnLength } from "../runtime/column";
import { messageOf } from "../runtime/errors";
import type { Graph } from "../runtime/graph/graph";
import { withHindsight } from "./hindsight";
import { loadMeasures, measureGraph } from "./measures/measure";
import { totalEdges, totalNodes } from "./parts/find";
import { graphSourceDefinition } from "./sources/registry";
import { graphStepDefinition } from "./steps/registry";
import { toTables, withFreeNames } from "./to-tables";
import type { GraphJob, GraphResult, GraphRun, GraphStage } from "./types";

const stageOf = ({ graph, notes = [] }: { graph: Graph; notes?: string[] }): GraphStage => ({
  nodes: totalNodes(graph),
  edges: totalEdges(graph),
  ...(graph.graphs && { graphs: columnLength(graph.graphs.ids) }),
  notes,
});

/** A step or measure that fails leaves the graph so far, so that its form still has names to offer. */
export async function runGraph({ source, steps, measures, inputs }: GraphJob): Promise<GraphResult> {
  const context = { graph: (name: string) => inputs.graphs[name] };
  const build = await graphSourceDefinition(source.kind).load();
  const built = await build(source, inputs);
  let { graph } = built;
  const run: GraphRun = { stages: [stageOf(built)], nodeColumns: [], facts: {} };
  const notes = () => run.stages.flatMap((stage) => stage.notes);
  try {
    for (const step of steps) {
      const apply = await graphStepDefinition(step.kind).load();
      const result = apply(step, graph, context);
      graph = result.graph;
      run.stages.push(stageOf(result));
    }
    const measured = measureGraph(await loadMeasures(measures), graph, context);
    const { nodes, parts } = toTables(measured.graph, measured.nodeColumns);
    for (const [name, columns] of Object.entries({ ...built.tables, ...measured.tables }))
      parts[name in parts ? `${name}_2` : name] = withFreeNames(columns);
    return {
      graph: withHindsight(measured.graph, graph, steps, Object.values(inputs.graphs)),
      run: { ...run, nodeColumns: measured.nodeColumns, facts: measured.facts },
      notes: [...notes(), ...measured.notes],
      nodes,
      parts,
    };
  } catch (error) {
    if (run.stages.length <= steps.length) run.failedStep = run.stages.length - 1;
    const where = run.failedStep === undefined ? "" : `Step ${run.failedStep + 1}: `;
    return { graph, run, notes: notes(), error: where + messageOf(error), nodes: [], parts: {} };
  }
}
