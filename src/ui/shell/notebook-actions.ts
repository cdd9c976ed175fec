import { notebookToBlob } from "../../notebook/file";
import type { Notebook } from "../../notebook/notebook";
import { InputError } from "../../runtime/errors";
import { download } from "../download";
import { noteDownload } from "../storage/downloads";
import { discardNotebook, loadNotebook, saveNotebook } from "../storage/library";
import { currentNotebook, useNotebook } from "../store/notebook";
import { showFailure, showToast, showWhile } from "../widgets/Toasts";
import { goTo, HOME } from "./navigation";

const isOpen = (id: string) => useNotebook.getState().id === id;

async function notebookOf(id: string): Promise<Notebook> {
  const notebook = isOpen(id) ? currentNotebook() : await loadNotebook(id);
  if (!notebook) throw new InputError("It is no longer in this browser.");
  return notebook;
}

export async function downloadNotebook(id: string) {
  try {
    const notebook = await notebookOf(id);
    const packedAt = Date.now();
    download(
      `${notebook.title}.modelpad.json`,
      await showWhile("Packing the notebook…", notebookToBlob(notebook)),
    );
    noteDownload(id, packedAt);
  } catch (error) {
    showFailure("Could not download the notebook.", error);
  }
}

export async function deleteNotebook(id: string) {
  try {
    if (isOpen(id)) await goTo(HOME);
    // A notebook that cannot be read can still be deleted, though that cannot be undone.
    const notebook = await loadNotebook(id).catch(() => undefined);
    await discardNotebook(id);
    showToast({
      message: notebook ? `Deleted "${notebook.title}".` : "Deleted the notebook.",
      action: notebook && { label: "Undo", run: () => void saveNotebook(id, notebook) },
    });
  } catch (error) {
    showFailure("Could not delete the notebook.", error);
  }
}
