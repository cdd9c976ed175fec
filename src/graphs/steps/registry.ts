import { z } from "zod";
import { schemasOf } from "../parts/fields";
import type { GraphStepDefinition } from "./kind";
import { addEdges } from "./kinds/add-edges";
import { addNodes } from "./kinds/add-nodes";
import { addSelfLoops } from "./kinds/add-self-loops";
import { addSnapshot } from "./kinds/add-snapshot";
import { batch } from "./kinds/batch";
import { bidirect } from "./kinds/bidirect";
import { intersection } from "./kinds/intersection";
import { mergeEdges } from "./kinds/merge-edges";
import { negativeEdges } from "./kinds/negative-edges";
import { oneWay } from "./kinds/one-way";
import { perturbEdges } from "./kinds/perturb-edges";
import { removeEdges } from "./kinds/remove-edges";
import { removeNodes } from "./kinds/remove-nodes";
import { removeSelfLoops } from "./kinds/remove-self-loops";
import { removeSnapshots } from "./kinds/remove-snapshots";
import { sampleNeighbours } from "./kinds/sample-neighbours";
import { splitEdges } from "./kinds/split-edges";
import { subgraph } from "./kinds/subgraph";
import { unbatch } from "./kinds/unbatch";
import { union } from "./kinds/union";

export { inputsOf as graphStepInputs, renamed as renamedGraphStep } from "../parts/fields";

/** Every step under its `kind`, in the order of the page's menu. */
export const GRAPH_STEPS = {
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

export type GraphStepKind = keyof typeof GRAPH_STEPS;
type Schema = (typeof GRAPH_STEPS)[GraphStepKind]["schema"];

export const graphStepSchema = z.discriminatedUnion("kind", schemasOf<{ schema: Schema }>(GRAPH_STEPS));
export type GraphStep = z.output<typeof graphStepSchema>;

export const graphStepDefinition = (kind: GraphStepKind) => GRAPH_STEPS[kind] as GraphStepDefinition<Schema>;
