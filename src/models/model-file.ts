import { MODEL_FORMAT, type Feature, type ModelFile, type Task } from "../runtime/format";
import { changesMeaning, type TrainedReading } from "../runtime/reading/format";

type Contents = Omit<ModelFile, "format" | "version">;

const allFeatures = ({ features, predictor }: Contents) =>
  predictor.kind === "gnn"
    ? [...predictor.nodes, ...predictor.relations, predictor.graphs].flatMap((owner) => owner.features)
    : features;

const isNewFeature = (feature: Feature) =>
  feature.kind === "category" ? feature.shares !== undefined : feature.kind !== "number";

const isNewNet = ({ predictor }: Contents) =>
  (predictor.kind === "net" || predictor.kind === "gnn") &&
  (predictor.members !== undefined || predictor.layers.some(({ kind }) => kind === "bins"));

const isNewGraphNet = ({ predictor }: Contents) =>
  predictor.kind === "gnn" &&
  (predictor.reach !== undefined ||
    predictor.relations.some(({ count }) => count) ||
    predictor.layers.some(({ kind }) => kind === "summary"));

/** Each tells whether a model holds something that a reader of version 1 would refuse or misread. */
const NEW_IN_VERSION_2: ((model: Contents) => boolean)[] = [
  (model) => allFeatures(model).some(isNewFeature),
  ({ predictor }) => predictor.kind === "blend",
  ({ targets }) => targets.some((target) => "transform" in target || "threshold" in target),
  ({ reading }) => changesMeaning(reading),
  isNewNet,
  isNewGraphNet,
  ({ predictor }) => predictor.kind === "trees" && predictor.link === "exp",
];

export const versionNeeded = (model: Contents) => (NEW_IN_VERSION_2.some((holds) => holds(model)) ? 2 : 1);

export function modelFileOf(
  model: string,
  task: Task,
  { features, targets, predictor }: Pick<ModelFile, "features" | "targets" | "predictor">,
): ModelFile {
  const contents = { model, task, features, targets, predictor };
  return { format: MODEL_FORMAT, version: versionNeeded(contents), ...contents };
}

export function withReading(file: ModelFile, reading: TrainedReading | undefined): ModelFile {
  if (!reading) return file;
  const { predictor, ...rest } = file;
  return { ...rest, version: versionNeeded({ ...file, reading }), reading, predictor };
}
