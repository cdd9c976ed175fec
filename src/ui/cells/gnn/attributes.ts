import { factsOfColumn } from "../../../models/gnn/column-facts";
import { subjectColumn, type GnnPlan } from "../../../models/gnn/plan";
import type { ColumnFacts, ModelPlan } from "../../../models/types";
import type { GnnCell } from "../../../notebook/cells/gnn";
import type { Attributed, Graph } from "../../../runtime/graph/graph";
import { idsOf } from "../../../runtime/graph/predict";

const MOST_CLASSES_LISTED = 100;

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

/** The attributes of what is predicted, by which it can be split for validation. */
export function subjectAttributes(graph: Graph, { target, links }: GnnCell): ColumnFacts[] {
  const owners = links
    ? graph.edges.filter(({ relation }) => relation === links)
    : [...graph.nodes, graph.graphs].filter((owner) => hasAttribute(owner, target));
  return oncePerName(owners.flatMap((owner) => owner!.attributes.map(factsOfColumn)));
}

/** The plan with the features of every owner, where its own are only those of the subjects. */
export function withAllFeatures(plan: GnnPlan): ModelPlan {
  const features = oncePerName(
    [...plan.nodes, ...plan.relations, plan.graphs].flatMap(({ features, sparse }) => [
      ...features,
      ...sparse.map((name) => ({ name, type: "number" as const, encoding: "number" as const })),
    ]),
  );
  const used = new Set(features.map(({ name }) => name));
  return { ...plan, features, leftOut: plan.leftOut.filter(({ name }) => !used.has(name)) };
}

export function classesOf(graph: Graph, plan: GnnPlan): string[] {
  if (plan.level === "link") return ["false", "true"];
  const [{ name }] = plan.targets;
  // While the cell runs, its plan may be that of another graph.
  const owners = plan.level === "graph" ? [graph.graphs] : plan.subjects.map((type) => graph.nodes[type]);
  if (plan.task !== "classification" || !owners.every((owner) => hasAttribute(owner, name))) return [];
  const values = new Set(idsOf(subjectColumn(graph, plan, name)));
  return [...values]
    .flatMap((value) => (value === null ? [] : String(value)))
    .sort()
    .slice(0, MOST_CLASSES_LISTED);
}
