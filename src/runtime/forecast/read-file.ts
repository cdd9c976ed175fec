import { check, isListOf, isNumbers, isObject, isSize, isText } from "../checks";
import { InputError } from "../errors";
import { parseModelText } from "../read-model";
import { isTrainedReading } from "../reading/format";
import { FORECASTER_FORMAT, FORECASTER_VERSION, MAX_STEPS_AHEAD, type ForecasterFile } from "./file";

function isSeries(series: unknown): boolean {
  if (!isObject(series) || !isObject(series.axis) || !isObject(series.fitted)) return false;
  const { start, step, unit } = series.axis;
  return (
    isText(series.name) &&
    isNumbers([start, step]) &&
    (step as number) > 0 &&
    ["plain", "month", "weekday"].includes(unit as string) &&
    isNumbers(series.values) &&
    isListOf(series.regressors, isNumbers)
  );
}

/** Checks a forecaster's file, given as text or parsed. What was fitted is checked as it is used. */
export function readForecasterFile(source: unknown): ForecasterFile {
  const file = parseModelText(source);
  if (!isObject(file) || file.format !== FORECASTER_FORMAT)
    throw new InputError(`This is not a Modelpad forecaster. A model cell's file opens with loadModel.`);
  check(isSize(file.version), "it has no version");
  if ((file.version as number) > FORECASTER_VERSION)
    throw new InputError("The forecaster comes from a newer Modelpad. Update Modelpad to use it.");
  const { columns, series } = file;
  check(
    isObject(columns) && isText(columns.value) && isListOf(columns.regressors, isText),
    "it has no columns",
  );
  check(isSize(file.horizon) && (file.horizon as number) <= MAX_STEPS_AHEAD, "its horizon is out of range");
  check(isListOf(series, isSeries) && (series as []).length > 0, "its series are incomplete");
  check(isTrainedReading(file.reading), "it does not say properly how its columns were read");
  return file as unknown as ForecasterFile;
}
