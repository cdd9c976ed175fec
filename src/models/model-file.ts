import { MODEL_FORMAT, MODEL_VERSION, type ModelFile, type Task } from "../runtime/format";

export function modelFileOf(
  model: string,
  task: Task,
  { features, targets, predictor }: Pick<ModelFile, "features" | "targets" | "predictor">,
): ModelFile {
  return { format: MODEL_FORMAT, version: MODEL_VERSION, model, task, features, targets, predictor };
}
