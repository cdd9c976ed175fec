import type { ModelPlan } from "../../../../models/types";
import type { Validation } from "../../../../models/validation/schema";
import { plural } from "../../../../runtime/errors";
import { describeFeatures, describeLeftOut, describeValidation } from "./wording";

const MAX_NOTES = 2;

export function PlanSummary({
  plan,
  validation,
  several,
}: {
  plan: ModelPlan;
  validation: Validation;
  several?: boolean;
}) {
  const { targets, task, outputs } = plan;
  const target = (
    <strong>
      {targets.length > 4 ? plural(targets.length, "column") : targets.map(({ name }) => name).join(", ")}
    </strong>
  );
  const classes = targets.length > 1 ? "two classes each" : `one of ${plural(outputs, "class", "classes")}`;
  const numbers = targets.length > 1 ? "numbers" : "a number";
  return (
    <div className="model-plan">
      <p>
        {several ? "Each model learns" : "Learns"} to predict {target} (
        {task === "classification" ? classes : numbers}) from{" "}
        {describeFeatures(plan.features.map(({ name }) => name))}, with {plural(plan.rows, "row")}. It is
        scored {describeValidation(validation).scored}.
      </p>
      {plan.leftOut.length > 0 && <p className="muted">{describeLeftOut(plan.leftOut)}</p>}
      {plan.notes?.slice(0, MAX_NOTES).map((note) => (
        <p key={note} className="muted">
          {note}
        </p>
      ))}
    </div>
  );
}
