import { plural } from "../../../runtime/errors";
import type { NotebookSummary } from "../../storage/records";

function when(time: number): string {
  const date = new Date(time);
  if (date.toDateString() !== new Date().toDateString())
    return date.toLocaleDateString(undefined, { dateStyle: "medium" });
  return `today at ${date.toLocaleTimeString(undefined, { timeStyle: "short" })}`;
}

export const describeNotebook = ({ cellCount, savedAt }: NotebookSummary) =>
  `${plural(cellCount, "cell")} · edited ${when(savedAt)}`;

export const describeDeleted = ({ cellCount, deletedAt }: NotebookSummary) =>
  `${plural(cellCount, "cell")} · deleted ${when(deletedAt!)}`;
