import { useDownloads } from "../storage/downloads";
import { erasesAfterAWeek, WEEK_WARNING } from "../storage/space";
import { useNotebook } from "../store/notebook";
import { showToast } from "../widgets/Toasts";
import { HOME } from "./navigation";
import { downloadNotebook } from "./notebook-actions";

const EDITING_MS = 5 * 60_000;

/**
 * Reminds the user to download a notebook when there is work to lose: a model just trained, or some minutes of edits.
 * It does so once a visit for each notebook.
 */
export function remindToDownload() {
  if (!erasesAfterAWeek()) return;
  const firstEdits = new Map<string, number>();
  const reminders = new Map<string, () => void>();

  useNotebook.subscribe(({ id, notebook }, before) => {
    if (id !== before.id) return reminders.get(before.id)?.();
    if (id === HOME || notebook === before.notebook || reminders.has(id)) return;
    if (!firstEdits.has(id)) firstEdits.set(id, Date.now());
    const hasTrained = notebook.trained !== before.notebook.trained;
    if (!hasTrained && Date.now() - firstEdits.get(id)! < EDITING_MS) return;
    const message = `${WEEK_WARNING} Download the notebook to keep it.`;
    const action = { label: "Download", run: () => void downloadNotebook(id) };
    reminders.set(id, showToast({ message, action, stays: true }));
  });

  useDownloads.subscribe(() => {
    const { id } = useNotebook.getState();
    reminders.get(id)?.();
    firstEdits.delete(id);
  });
}
