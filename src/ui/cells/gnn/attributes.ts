import { columnNamed } from "../../../graphs/parts/find";
import { factsOfColumn } from "../../../models/gnn/column-facts";
import { plannedGraph, type GnnPlan } from "../../../models/gnn/plan";
import { subjectColumn } from "../../../models/gnn/subjects";
import type { ColumnFacts, ModelPlan } from "../../../models/types";
import { validationSchema, type Validation } from "../../../models/validation/schema";
import type { GnnCell } from "../../../notebook/cells/gnn";
import type { Attributed, Graph } from "../../../runtime/graph/graph";
import { idsOf } from "../../../runtime/graph/predict";

const MAX_CLASSES_LISTED = 100;
/** A split by time needs three different times: one to train on, one to stop early on, and one to test on. */
const MIN_TIMES = 3;

export type Target = Pick<GnnCell, "target" | "links" | "nodeTypes">;

const oncePerName = <Item extends { name: string }>(items: Item[]) => [
  ...new Map(items.map((item) => [item.name, item])).values(),
];

export const hasAttribute = (owner: Attributed | undefined, name: string) =>
  owner?.attributes.some((column) => column.name === name) ?? false;

/** Every attribute of nodes, edges and graphs, as the columns of one table. */
export function attributesOf({ nodes, edges, graphs }: Graph): ColumnFacts[] {
  return oncePerName(
    [...nodes, ...edges, graphs].flatMap((owner) => [
      ...(owner?.attributes.map(factsOfColumn) ?? []),
      ...(owner?.sparse ?? []).map(({ name, keys }) => ({
        name,
        type: "number" as const,
        missing: 0,
        distinct: keys.length,
      })),
    ]),
  );
}

function ownersOf({ nodes, edges, graphs }: Graph, { target, links, nodeTypes }: Target): Attributed[] {
  if (links) return edges.filter(({ relation }) => relation === links);
  const isChosen = (name: string) => nodeTypes?.includes(name) ?? true;
  const choices = [
    graphs && !nodeTypes ? [graphs] : [],
    nodes.filter(({ type }) => isChosen(type)),
    edges.filter(({ relation }) => isChosen(relation)),
  ].map((owners) => owners.filter((owner) => hasAttribute(owner, target)));
  return choices.find((owners) => owners.length > 0) ?? [];
}

/** The attributes of what is predicted, by which it can be split for validation. */
export const subjectAttributes = (graph: Graph, target: Target): ColumnFacts[] =>
  oncePerName(ownersOf(graph, target).flatMap(({ attributes }) => attributes.map(factsOfColumn)));

/** A split that follows the data: its own column for that, or else its times. */
export function usualValidation(graph: Graph, target: Target): Validation {
  const owners = ownersOf(graph, target);
  const isInAll = (name = "") =>
    name !== target.target && owners.length > 0 && owners.every((owner) => hasAttribute(owner, name));
  const time = owners[0]?.times?.column.name;
  if (!time || target.links) return validationSchema.parse({});
  if (isInAll("split")) return validationSchema.parse({ kind: "column" });
  const isSpread = isInAll(time) && factsOfColumn(columnNamed(owners[0], time)!).distinct >= MIN_TIMES;
  return validationSchema.parse(isSpread ? { time } : {});
}

/** The plan with the features of every owner, where its own are only those of the subjects. */
export function withAllFeatures(plan: GnnPlan): ModelPlan {
  const features = oncePerName(
    [...plan.nodes, ...plan.relations, plan.graphs].flatMap(({ features, sparse }) => [
      ...features,
      ...sparse.map((name) => ({ name, type: "number" as const, encoding: "number" as const })),
    ]),
  ).filter(({ name }) => plan.level === "link" || name !== plan.targets[0].name);
  const used = new Set(features.map(({ name }) => name));
  return { ...plan, features, leftOut: plan.leftOut.filter(({ name }) => !used.has(name)) };
}

export function classesOf(given: Graph, plan: GnnPlan): string[] {
  const graph = plannedGraph(given, plan);
  if (plan.level === "link") return ["false", "true"];
  const [{ name }] = plan.targets;
  // While the cell runs, its plan may be that of another graph.
  const owners = plan.level === "graph" ? [graph.graphs] : plan.subjects.map((type) => graph.nodes[type]);
  if (plan.task !== "classification" || !owners.every((owner) => hasAttribute(owner, name))) return [];
  const values = new Set(idsOf(subjectColumn(graph, plan, name)));
  return [...values]
    .flatMap((value) => (value === null ? [] : String(value)))
    .sort()
    .slice(0, MAX_CLASSES_LISTED);
}
