import { messageOf } from "../../runtime/errors";
import { saveNotebook, saveQueue, useLibrary } from "../storage/library";
import { SavedElsewhere } from "../storage/records";
import { isAnyBatchRunning } from "../store/batches";
import { useNotebook } from "../store/notebook";
import { showToast } from "../widgets/Toasts";
import { cellsInTraining, HOME } from "./navigation";
import { downloadNotebook } from "./notebook-actions";
import { catchUpWithOtherTabs, continueInCopy } from "./other-tabs";

export function startAutosave() {
  useNotebook.subscribe(({ id, notebook }, before) => {
    if (id !== HOME && id === before.id && notebook !== before.notebook) void saveNotebook(id, notebook);
  });

  // One toast for a spell of failures, not one for each edit.
  const warnings = new Map<string, () => void>();
  useLibrary.subscribe(({ saves }) => {
    for (const [id, save] of Object.entries(saves)) {
      if (!saveQueue.unsaved.has(id)) {
        warnings.get(id)?.();
        warnings.delete(id);
      } else if (save?.status === "failed" && save.error instanceof SavedElsewhere) {
        continueInCopy(id);
      } else if (save?.status === "failed" && !warnings.has(id)) {
        const message = `"${saveQueue.unsaved.get(id)!.title}" could not be saved. ${messageOf(save.error)}`;
        const action = { label: "Download it", run: () => void downloadNotebook(id) };
        warnings.set(id, showToast({ message, error: true, action }));
      }
    }
  });

  addEventListener("focus", () => void catchUpWithOtherTabs());
  addEventListener("beforeunload", (event) => {
    if (saveQueue.unsaved.size > 0 || cellsInTraining().length > 0 || isAnyBatchRunning())
      event.preventDefault();
  });
}
