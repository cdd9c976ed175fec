import type { GnnPlan } from "../../../models/gnn/plan";
import type { Validation } from "../../../models/validation/schema";
import type { GraphFacts } from "../../../nets/graph/facts";
import { sum } from "../../../numeric/summary";
import { plural, quotedList } from "../../../runtime/errors";
import { describeLeftOut, describeValidation, unitOf } from "../model/setup/wording";
import { withAllFeatures } from "./attributes";

function describeSources(plan: GnnPlan, names: string[]): string {
  const edges = plural(sum(plan.relations.map(({ count }) => count)), "edge");
  const links = plan.nodes.length > 1 ? `${edges} between ${plan.nodes.length} types of node` : edges;
  if (names.length === 0) return `${links} alone`;
  return `${names.length <= 3 ? quotedList(names) : plural(names.length, "attribute")} and ${links}`;
}

export function GnnSummary({
  plan,
  facts,
  validation,
}: {
  plan: GnnPlan;
  facts: GraphFacts;
  validation: Validation;
}) {
  const { level, task, outputs, targets, rows, relations, relation, subjects, nodes } = plan;
  const { features, leftOut } = withAllFeatures(plan);
  // Only a Message layer reads the attributes of edges, so they are told apart.
  const ofNodes = new Set(
    [...nodes, plan.graphs].flatMap((owner) => [...owner.features.map(({ name }) => name), ...owner.sparse]),
  );
  const names = features.map(({ name }) => name);
  const ofEdges = names.filter((name) => !ofNodes.has(name));
  const types =
    level === "node" && nodes.length > 1 ? ` of ${quotedList(subjects.map((type) => nodes[type].type))}` : "";
  const embedded = facts.nodes.filter(({ embedding }) => embedding).map(({ type }) => type);
  const remarks = [
    leftOut.length > 0 && describeLeftOut(leftOut),
    embedded.length > 0 &&
      `The nodes${nodes.length > 1 ? ` of ${quotedList(embedded)}` : ""} have no features, so each learns a vector of its own.`,
    ofEdges.length > 0 && `A Message layer can also use the edges' ${quotedList(ofEdges, 3)}.`,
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
            {plural(rows, level)}
            {types},
          </>
        )}{" "}
        from {describeSources(plan, [...ofNodes])}. It is scored{" "}
        {describeValidation(validation, unitOf(level)).scored}.
      </p>
      {remarks.length > 0 && <p className="muted">{remarks.join(" ")}</p>}
    </div>
  );
}
