import { check, isListOf, isObject, isSize, isText } from "./checks";
import { InputError } from "./errors";
import { isBackground } from "./explain/format";
import { FORECASTER_FORMAT } from "./forecast/file";
import { MODEL_FORMAT, MODEL_VERSION, type ModelFile } from "./format";
import { prepareInterval } from "./linear/interval";
import { preparePredictor } from "./predictors";
import { prepareRanges } from "./ranges";
import { isFeature, isTarget } from "./read-features";
import { isTrainedReading } from "./reading/format";

/** Parses text, and passes anything else through. */
export function parseModelText(text: unknown): unknown {
  if (typeof text !== "string") return text;
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    check(
      !text.includes(MODEL_FORMAT) && !text.includes(FORECASTER_FORMAT),
      "it is cut short or is not valid JSON",
    );
  }
}

/** Checks a model file, given as text or parsed, through and through. */
export function readModelFile(source: unknown): ModelFile {
  const file = parseModelText(source);
  if (isObject(file) && file.format === FORECASTER_FORMAT) {
    throw new InputError("This is a forecaster. Use it with loadForecaster(json).forecast().");
  }
  if (!isObject(file) || file.format !== MODEL_FORMAT) {
    throw new InputError(`This is not a Modelpad model: that is JSON with "format": "${MODEL_FORMAT}".`);
  }
  check(isSize(file.version), "it has no version");
  if ((file.version as number) > MODEL_VERSION) {
    throw new InputError(
      `The model comes from a newer Modelpad (format version ${file.version}; this one reads ${MODEL_VERSION}). Update Modelpad to use it.`,
    );
  }
  check(
    isText(file.model) && ["regression", "classification"].includes(file.task as string),
    "it has no task",
  );
  check(isObject(file.predictor), "it has no predictor");
  check(
    isListOf(file.features, isFeature) && ((file.features as []).length > 0 || file.predictor.kind === "gnn"),
    "its features are incomplete",
  );
  check(isListOf(file.targets, isTarget) && (file.targets as []).length > 0, "its targets are incomplete");
  check(isBackground(file.background), "its background is incomplete");
  check(isTrainedReading(file.reading), "it does not say properly how its columns were read");
  const model = file as unknown as ModelFile;
  preparePredictor(model);
  prepareInterval(model);
  prepareRanges(model);
  return model;
}
