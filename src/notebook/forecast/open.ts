import { openModel } from "../../nets/export/open-model";
import { FORECASTER_FORMAT } from "../../runtime/forecast/file";
import { readForecasterFile } from "../../runtime/forecast/read-file";

/** Reads what a model or a forecast cell exported. */
export async function openExported(file: Blob) {
  const ends = await new Blob([file.slice(0, 1000), file.slice(-1000)]).text();
  return ends.includes(`"${FORECASTER_FORMAT}"`) ? readForecasterFile(await file.text()) : openModel(file);
}
