import type { ModelPlan } from "../../../../models/types";
import type { Validation } from "../../../../models/validation/schema";
import { plural } from "../../../../runtime/errors";
import { describeFeatures, describeLeftOut, describeValidation } from "./wording";

export function PlanSummary({ plan, validation }: { plan: ModelPlan; validation: Validation }) {
  const target = <strong>{plan.targets.map(({ name }) => name).join(", ")}</strong>;
  return (
    <div className="model-plan">
      <p>
        Learns to predict {target} (
        {plan.task === "classification" ? `one of ${plural(plan.outputs, "class", "classes")}` : "a number"})
        from {describeFeatures(plan.features.map(({ name }) => name))}, with {plural(plan.rows, "row")}. It is
        scored {describeValidation(validation).scored}.
      </p>
      {plan.leftOut.length > 0 && <p className="muted">{describeLeftOut(plan.leftOut)}</p>}
    </div>
  );
}
