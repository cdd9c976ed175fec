import { offerNewer, refreshLibrary, saveInstead, saveQueue } from "../storage/library";
import { isAnyBatchRunning } from "../store/batches";
import { showNotebook, useNotebook } from "../store/notebook";
import { showToast } from "../widgets/Toasts";
import { addressOf, cellsInTraining, finishTraining, HOME, inTurn, newId } from "./navigation";

const moving = new Set<string>();

/**
 * Called when saving finds that another tab has saved the same notebook. The other tab's version is kept, and this
 * tab's becomes a copy.
 */
export function continueInCopy(id: string) {
  if (moving.has(id)) return;
  moving.add(id);
  void inTurn(async () => {
    if (useNotebook.getState().id === id) await finishTraining();
    moveToCopy(id);
  }).finally(() => moving.delete(id));
}

function moveToCopy(id: string) {
  const ours = saveQueue.unsaved.get(id);
  if (!ours) return;
  const copyId = newId();
  const title = `${ours.title} (copy)`;
  const retitled = <Version extends { title: string }>(version: Version) =>
    version.title === ours.title ? { ...version, title } : version;
  const copy = retitled(ours);
  void saveInstead(id, copyId, copy);
  const { id: openId, past, future } = useNotebook.getState();
  if (openId === id) {
    useNotebook.setState({
      id: copyId,
      notebook: copy,
      past: past.map(retitled),
      future: future.map(retitled),
    });
    history.replaceState(null, "", addressOf(copyId));
  }
  showToast({
    message: `"${ours.title}" was changed in another tab. Both versions are kept: this tab's is now "${title}".`,
    error: true,
  });
}

/** A tab with no work of its own takes over what another has saved, so that going to and fro makes no copies. */
export async function catchUpWithOtherTabs() {
  const before = useNotebook.getState();
  const isIdle = () =>
    useNotebook.getState() === before && cellsInTraining().length === 0 && !isAnyBatchRunning();
  if (before.id !== HOME && isIdle()) {
    await offerNewer(before.id, (newer) => {
      if (!isIdle()) return false;
      // Close the notebook first, so that showing the newer version counts as opening it, and not as an edit to be
      // saved.
      useNotebook.setState({ id: HOME });
      showNotebook(before.id, newer);
      showToast({ message: `"${newer.title}" now shows the changes made in another tab.` });
      return true;
    }).catch(() => {}); // The next save reports what is wrong with storage.
  }
  await refreshLibrary();
}
