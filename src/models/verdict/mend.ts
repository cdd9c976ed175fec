import type { Task } from "../../runtime/format";
import { asFolds, validationSchema, type Validation } from "../validation/schema";
import type { Remedy } from "./types";

/** What was trained. */
interface Setup {
  features: string[];
  task: Task;
  validation: Validation;
  params: Record<string, unknown>;
}

/** The fields of a cell that a remedy changes. Dropping copies changes none: that takes a step before the cell. */
export function mend(remedy: Remedy, { features, task, validation, params }: Setup) {
  const otherModel = (model: "boosting" | "auto", own = {}) => ({
    model,
    params: own,
    task,
    startFrom: undefined,
  });
  const validated = (changes: object) => ({
    validation: validationSchema.parse({ ...validation, ...changes }),
  });
  switch (remedy.kind) {
    case "leaveOut":
      return { features: features.filter((name) => !remedy.columns.includes(name)) };
    case "keepTogether":
      return validated({ group: remedy.column });
    case "byTime":
      return validated({ time: remedy.column });
    case "crossValidate":
      return { validation: asFolds(validation) };
    case "weighClasses":
      return { params: { ...params, classWeights: "balanced" } };
    case "boostWeighted":
      return otherModel("boosting", { classWeights: "balanced" });
    case "blend":
      return otherModel("auto");
    case "dropCopies":
      return {};
  }
}
