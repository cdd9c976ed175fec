import type { Graph } from "../../runtime/graph/graph";
import { addSnapshot, batch, removeSnapshots, unbatch } from "./batches";
import { intersection, union } from "./combine";
import { bidirect, oneWay } from "./direction";
import { addEdges, addSelfLoops, mergeEdges, removeEdges, removeSelfLoops } from "./edges";
import { addNodes, removeNodes } from "./nodes";
import { negativeEdges, perturbEdges, splitEdges } from "./random-edges";
import type { GraphStep, GraphStepKind, StepContext, StepOf, StepResult } from "./registry";
import { sampleNeighbours, subgraph } from "./subgraph";

type Work<Step> = (step: Step, graph: Graph, context: StepContext) => StepResult;

const WORK: { [Kind in GraphStepKind]: Work<StepOf<Kind>> } = {
  bidirect,
  oneWay,
  addSelfLoops,
  removeSelfLoops,
  mergeEdges,
  addNodes,
  removeNodes,
  addEdges,
  removeEdges,
  subgraph,
  union,
  intersection,
  batch,
  unbatch,
  addSnapshot,
  removeSnapshots,
  sampleNeighbours,
  negativeEdges,
  splitEdges,
  perturbEdges,
};

export function applyGraphStep(step: GraphStep, graph: Graph, context: StepContext): StepResult {
  return (WORK[step.kind] as Work<GraphStep>)(step, graph, context);
}
