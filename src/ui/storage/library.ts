import { create } from "zustand";
import type { Notebook } from "../../notebook/notebook";
import { messageOf } from "../../runtime/errors";
import { database, explained, isBlobRefusal, switchToBytes } from "./database";
import {
  listNotebooks,
  markDeleted,
  readNotebook,
  removeNotebook,
  summaryOf,
  writeNotebook,
  type NotebookSummary,
} from "./records";
import { SaveQueue, type SaveState } from "./save-queue";
import { askToPersist } from "./space";
import { sweepWaypoints } from "./waypoints";

export const DAYS_KEPT_DELETED = 30;
const DAY_MS = 86_400_000;

interface Library {
  /** The latest first. */
  notebooks: NotebookSummary[];
  deleted: NotebookSummary[];
  /** Why stored notebooks cannot be listed. */
  problem?: string;
  /** By notebook id, for those changed since the page opened. */
  saves: Record<string, SaveState | undefined>;
}

export const useLibrary = create<Library>(() => ({ notebooks: [], deleted: [], saves: {} }));

const rethrowExplained = (error: unknown) => Promise.reject(explained(error));

/** By notebook id, the `savedAt` of the version that this tab last read or wrote. */
const bases = new Map<string, number>();

async function write(id: string, notebook: Notebook) {
  const attempt = async () => writeNotebook(await database(), id, notebook, Date.now(), bases.get(id));
  const savedAt = await attempt().catch((error: unknown) => {
    if (!isBlobRefusal(error)) throw error;
    return switchToBytes().then(attempt);
  });
  bases.set(id, savedAt);
  askToPersist();
}

export const saveQueue = new SaveQueue(
  (id, notebook) => write(id, notebook).catch(rethrowExplained),
  (id, state) => useLibrary.setState(({ saves }) => ({ saves: { ...saves, [id]: state } })),
);

const others = (id: string) => useLibrary.getState().notebooks.filter((summary) => summary.id !== id);

export function saveNotebook(id: string, notebook: Notebook): Promise<void> {
  useLibrary.setState(({ deleted }) => ({
    notebooks: [summaryOf({ ...notebook, id, savedAt: Date.now() }), ...others(id)],
    deleted: deleted.filter((summary) => summary.id !== id),
  }));
  return saveQueue.save(id, notebook);
}

/** Gives what could not be saved under one id another, and leaves the stored notebook as it is. */
export function saveInstead(id: string, copyId: string, copy: Notebook) {
  void saveQueue.forget(id);
  useLibrary.setState(({ saves }) => ({ saves: { ...saves, [id]: undefined } }));
  return saveNotebook(copyId, copy).then(refreshLibrary);
}

export async function loadNotebook(id: string): Promise<Notebook | undefined> {
  if (saveQueue.unsaved.has(id)) return saveQueue.unsaved.get(id);
  const stored = await database()
    .then((opened) => readNotebook(opened, id))
    .catch(rethrowExplained);
  if (!stored) return undefined;
  const { savedAt, ...notebook } = stored;
  bases.set(id, savedAt);
  const cells = notebook.cells.map((cell) => cell.id);
  sweepWaypoints(id, cells).catch(() => {});
  return notebook;
}

/** Offers the version that another tab has saved since, if any. `take` tells whether it now stands for ours. */
export async function offerNewer(id: string, take: (notebook: Notebook) => boolean) {
  const opened = await database();
  if ((await opened.get("notebooks", id))?.savedAt === bases.get(id)) return;
  const stored = await readNotebook(opened, id);
  if (!stored || saveQueue.unsaved.has(id) || stored.savedAt === bases.get(id)) return;
  const { savedAt, ...notebook } = stored;
  if (take(notebook)) bases.set(id, savedAt);
}

async function erase(id: string) {
  await removeNotebook(await database(), id);
  await sweepWaypoints(id).catch(() => {});
}

/** Moves a notebook to the recently deleted. */
export async function discardNotebook(id: string) {
  await saveQueue.flush();
  const unsaved = saveQueue.unsaved.get(id);
  await saveQueue.forget(id);
  try {
    await markDeleted(await database(), id, Date.now()).catch((error: unknown) => {
      // Storage that is too full even for the mark could otherwise never be cleared.
      if (error instanceof DOMException && error.name === "QuotaExceededError") return erase(id);
      throw error;
    });
  } catch (error) {
    // It stays in the list, so its only copy must stay too.
    if (unsaved) void saveQueue.save(id, unsaved);
    throw explained(error);
  }
  await refreshLibrary();
  void saveQueue.flush();
}

export async function restoreNotebook(id: string) {
  await markDeleted(await database(), id, undefined).catch(rethrowExplained);
  await refreshLibrary();
}

export async function eraseNotebook(id: string) {
  // Another tab may have brought it back since the list was read.
  if ((await (await database()).get("notebooks", id))?.deletedAt) await erase(id);
  await refreshLibrary();
  // There may be room now for what did not fit.
  void saveQueue.flush();
}

/** Reads the list again, since another tab may have changed it. */
export async function refreshLibrary() {
  try {
    const stored = await listNotebooks(await database());
    const isExpired = ({ deletedAt = Infinity }: NotebookSummary) =>
      Date.now() - deletedAt > DAYS_KEPT_DELETED * DAY_MS;
    for (const { id } of stored.filter(isExpired)) await erase(id);
    const isUnsaved = ({ id }: NotebookSummary) => saveQueue.unsaved.has(id);
    const notebooks = [
      ...useLibrary.getState().notebooks.filter(isUnsaved),
      ...stored.filter((summary) => !isUnsaved(summary) && !summary.deletedAt),
    ];
    const deleted = stored.filter(
      (summary) => summary.deletedAt && !isExpired(summary) && !isUnsaved(summary),
    );
    useLibrary.setState({
      notebooks: notebooks.sort((a, b) => b.savedAt - a.savedAt),
      deleted: deleted.sort((a, b) => b.deletedAt! - a.deletedAt!),
      problem: undefined,
    });
  } catch (error) {
    useLibrary.setState({ problem: messageOf(explained(error)) });
  }
}
