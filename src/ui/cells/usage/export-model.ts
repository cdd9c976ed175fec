import type { ForecasterFile } from "../../../runtime/forecast/file";
import type { ModelFile } from "../../../runtime/format";
import { download } from "../../download";
import { showFailure } from "../../widgets/Toasts";
import { showUsage } from "./Usage";
import { usageLines } from "./usage-lines";

/** Downloads the JSON, and has the cell show the lines that use it. */
export function exportModel(cell: string, model: ModelFile | ForecasterFile) {
  const file = `${cell}.model.json`;
  try {
    download(file, new Blob([JSON.stringify(model)], { type: "application/json" }));
    showUsage({ cell, heading: "Use it in any browser or Node program", lines: usageLines(file, model) });
  } catch (error) {
    showFailure(`Could not export "${file}".`, error);
  }
}
