import { create } from "zustand";
import type { Notebook } from "../../notebook/notebook";
import { messageOf } from "../../runtime/errors";
import { database, explained } from "./database";
import {
  listNotebooks,
  readNotebook,
  removeNotebook,
  summaryOf,
  writeNotebook,
  type NotebookSummary,
} from "./records";
import { SaveQueue, type SaveState } from "./save-queue";
import { sweepWaypoints } from "./waypoints";

interface Library {
  /** The latest first. */
  notebooks: NotebookSummary[];
  /** Why stored notebooks cannot be listed. */
  problem?: string;
  /** By notebook id, for those changed since the page opened. */
  saves: Record<string, SaveState | undefined>;
}

export const useLibrary = create<Library>(() => ({ notebooks: [], saves: {} }));

const rethrowExplained = (error: unknown) => Promise.reject(explained(error));

export const saveQueue = new SaveQueue(
  (id, notebook) =>
    database()
      .then((opened) => writeNotebook(opened, id, notebook))
      .catch(rethrowExplained),
  (id, state) => useLibrary.setState(({ saves }) => ({ saves: { ...saves, [id]: state } })),
);

const others = (id: string) => useLibrary.getState().notebooks.filter((summary) => summary.id !== id);

export function saveNotebook(id: string, notebook: Notebook): Promise<void> {
  useLibrary.setState({ notebooks: [summaryOf({ ...notebook, id, savedAt: Date.now() }), ...others(id)] });
  return saveQueue.save(id, notebook);
}

export async function loadNotebook(id: string): Promise<Notebook | undefined> {
  if (saveQueue.unsaved.has(id)) return saveQueue.unsaved.get(id);
  const notebook = await database()
    .then((opened) => readNotebook(opened, id))
    .catch(rethrowExplained);
  if (notebook)
    sweepWaypoints(
      id,
      notebook.cells.map((cell) => cell.id),
    ).catch(() => {});
  return notebook;
}

export async function discardNotebook(id: string) {
  const unsaved = saveQueue.unsaved.get(id);
  await saveQueue.forget(id);
  try {
    await removeNotebook(await database(), id);
  } catch (error) {
    // It stays in the list, so its only copy must stay too.
    if (unsaved) void saveQueue.save(id, unsaved);
    throw explained(error);
  }
  useLibrary.setState({ notebooks: others(id) });
  await sweepWaypoints(id).catch(() => {});
  // There may be room now for what did not fit.
  void saveQueue.flush();
}

/** Reads the list again, since another tab may have changed it. */
export async function refreshLibrary() {
  try {
    const stored = await listNotebooks(await database());
    const isUnsaved = ({ id }: NotebookSummary) => saveQueue.unsaved.has(id);
    const notebooks = [
      ...useLibrary.getState().notebooks.filter(isUnsaved),
      ...stored.filter((summary) => !isUnsaved(summary)),
    ];
    useLibrary.setState({ notebooks: notebooks.sort((a, b) => b.savedAt - a.savedAt), problem: undefined });
  } catch (error) {
    useLibrary.setState({ problem: messageOf(explained(error)) });
  }
}
