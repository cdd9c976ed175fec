import { z } from "zod";
import { schemasOf } from "../parts/fields";
import type { GraphMeasureDefinition } from "./kind";
import { adjacency } from "./kinds/adjacency";
import { checks } from "./kinds/checks";
import { colours } from "./kinds/colours";
import { components } from "./kinds/components";
import { degrees } from "./kinds/degrees";
import { diffusion } from "./kinds/diffusion";
import { eigenvalue } from "./kinds/eigenvalue";
import { equals } from "./kinds/equals";
import { hits } from "./kinds/hits";
import { incidence } from "./kinds/incidence";
import { kHop } from "./kinds/k-hop";
import { labelCounts } from "./kinds/label-counts";
import { laplacian } from "./kinds/laplacian";
import { neighbours } from "./kinds/neighbours";
import { pageRank } from "./kinds/page-rank";
import { randomWalk } from "./kinds/random-walk";

export { inputsOf as graphMeasureInputs, renamed as renamedGraphMeasure } from "../parts/fields";

/** Every measure under its `kind`, in the order of the page's menu. */
export const GRAPH_MEASURES = {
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

export type GraphMeasureKind = keyof typeof GRAPH_MEASURES;
type Schema = (typeof GRAPH_MEASURES)[GraphMeasureKind]["schema"];

export const graphMeasureSchema = z.discriminatedUnion("kind", schemasOf<{ schema: Schema }>(GRAPH_MEASURES));
export type GraphMeasure = z.output<typeof graphMeasureSchema>;

export const graphMeasureDefinition = (kind: GraphMeasureKind) =>
  GRAPH_MEASURES[kind] as GraphMeasureDefinition<Schema>;
