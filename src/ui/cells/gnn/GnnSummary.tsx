import type { designGnn } from "../../../models/gnn/design";
import { unitPredicted } from "../../../models/gnn/unit";
import type { GnnPlan } from "../../../models/gnn/plan";
import type { Validation } from "../../../models/validation/schema";
import { sum } from "../../../numeric/summary";
import { plural, quotedList } from "../../../runtime/errors";
import type { Graph } from "../../../runtime/graph/graph";
import { describeLeftOut, describeValidation, unitOf } from "../model/setup/wording";
import { withAllFeatures } from "./attributes";

function describeSources(graph: Graph, names: string[]): string {
  const edges = plural(sum(graph.edges.map(({ from }) => from.length)), "edge");
  const links = graph.nodes.length > 1 ? `${edges} between ${graph.nodes.length} types of node` : edges;
  if (names.length === 0) return `${links} alone`;
  return `${names.length <= 3 ? quotedList(names) : plural(names.length, "attribute")}${names.length > 1 ? "," : ""} and ${links}`;
}

function describeNeighbourhoods({ neighbourhoods, nodes, subjects, targets }: GnnPlan): string | undefined {
  const target = nodes[subjects[0]]?.hidesTarget && `"${targets[0].name}"`;
  if (neighbourhoods === "past")
    return `Each row sees only earlier rows, with how long ago they were${target ? ` and their ${target}` : ""}.`;
  return neighbourhoods && target
    ? `Each edge sees the ${target} of training edges, but never its own.`
    : undefined;
}

interface SummaryProps {
  graph: Graph;
  plan: GnnPlan;
  design: ReturnType<typeof designGnn>;
  validation: Validation;
}

export function GnnSummary({ graph, plan, design, validation }: SummaryProps) {
  const unit = unitPredicted(plan);
  const { level, task, outputs, targets, rows, relations, relation, subjects, nodes } = plan;
  const { features, leftOut } = withAllFeatures(plan);
  const names = features.map(({ name }) => name);
  const { unread } = design;
  const types =
    level === "node" && nodes.length > 1 ? ` of ${quotedList(subjects.map((type) => nodes[type].type))}` : "";
  const embedded = design.facts.graph.nodes.filter(({ embedding }) => embedding).map(({ type }) => type);
  const remarks = [
    describeNeighbourhoods(plan),
    leftOut.length > 0 && describeLeftOut(leftOut),
    embedded.length > 0 &&
      `The nodes${nodes.length > 1 ? ` of ${quotedList(embedded)}` : ""} have no features, so each learns a vector of its own.`,
    ...(plan.notes ?? []),
    ...unread.notes,
  ].filter(Boolean);
  return (
    <div className="model-plan">
      <p>
        {level === "link" ? (
          <>
            Learns to tell the links of <strong>{relations[relation!].relation}</strong> from as many unlinked
            pairs,
          </>
        ) : (
          <>
            Learns to predict <strong>{targets[0].name}</strong> (
            {task === "classification" ? `one of ${plural(outputs, "class", "classes")}` : "a number"}) for{" "}
            {plural(rows, unit)}
            {types},
          </>
        )}{" "}
        from{" "}
        {describeSources(
          graph,
          names.filter((name) => !unread.names.includes(name)),
        )}
        . It is scored {describeValidation(validation, unitOf(unit)).scored}.
      </p>
      {remarks.length > 0 && <p className="muted">{remarks.join(" ")}</p>}
    </div>
  );
}
