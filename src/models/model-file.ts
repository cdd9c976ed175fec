import { MODEL_FORMAT, type ModelFile, type Task } from "../runtime/format";

type Contents = Omit<ModelFile, "format" | "version">;

/** Each tells whether a model holds something that a reader of version 1 would refuse or misread. */
const NEW_IN_VERSION_2: ((model: Contents) => boolean)[] = [];

export const versionNeeded = (model: Contents) => (NEW_IN_VERSION_2.some((holds) => holds(model)) ? 2 : 1);

export function modelFileOf(
  model: string,
  task: Task,
  { features, targets, predictor }: Pick<ModelFile, "features" | "targets" | "predictor">,
): ModelFile {
  const contents = { model, task, features, targets, predictor };
  return { format: MODEL_FORMAT, version: versionNeeded(contents), ...contents };
}
