import { create } from "zustand";
import { dependencyGraph, describeCycle } from "../../notebook/dependencies";
import { emptyNotebook, type Notebook } from "../../notebook/notebook";
import { loadNotebook, refreshLibrary, saveNotebook } from "../storage/library";
import { showNotebook, useNotebook } from "../store/notebook";
import { stopTraining, useTraining } from "../store/training";
import { showFailure, showToast } from "../widgets/Toasts";

/** The notebook id that stands for the first screen, where no notebook is open. */
export const HOME = "";
const PREFIX = "#/notebook/";
/** A stopped run still scores its held-out rows, which takes a while on a large table. */
const STOP_WITHIN_MS = 60_000;

export const addressOf = (id: string) => (id === HOME ? "#/" : PREFIX + id);
const idInAddress = () => (location.hash.startsWith(PREFIX) ? location.hash.slice(PREFIX.length) : HOME);
const openId = () => useNotebook.getState().id;
export const newId = () => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

/** False until we know which screen the address asks for. */
export const useArrived = create(() => false);

export const cellsInTraining = () =>
  Object.entries(useTraining.getState().runs).flatMap(([id, run]) => (run ? [id] : []));

/** A run cannot go on without its notebook, so it is stopped first and given time to hand in its model. */
export async function finishTraining() {
  if (cellsInTraining().length === 0) return;
  const dismiss = showToast({ message: "Stopping the training, to keep what it has learnt…", stays: true });
  cellsInTraining().forEach(stopTraining);
  await new Promise<void>((resolve) => {
    const finish = () => {
      unsubscribe();
      resolve();
    };
    const unsubscribe = useTraining.subscribe(() => cellsInTraining().length === 0 && finish());
    setTimeout(finish, STOP_WITHIN_MS);
  });
  dismiss();
  showToast({ message: `Training in "${useNotebook.getState().notebook.title}" was stopped.` });
}

async function enter(id: string, notebook: Notebook) {
  await finishTraining();
  showNotebook(id, notebook);
  scrollTo(0, 0);
}

let moves = Promise.resolve();

/** Runs navigations one at a time, so that the page ends up where it was last asked to go. */
export function inTurn(move: () => Promise<void>): Promise<void> {
  const result = moves.then(move);
  moves = result.catch(() => {});
  return result;
}

async function open(id: string) {
  try {
    const notebook = id === HOME ? emptyNotebook() : await loadNotebook(id);
    if (notebook) await enter(id, notebook);
    else
      showToast({
        message: "That notebook is not in this browser. Look under Recently deleted, or open its file.",
        error: true,
      });
  } catch (error) {
    showFailure("Could not open the notebook.", error);
  }
}

export const goTo = (id: string) =>
  inTurn(async () => {
    if (id === openId()) return;
    await open(id);
    if (idInAddress() !== openId()) history.pushState(null, "", addressOf(openId()));
    await refreshLibrary();
  });

export const followAddress = () =>
  inTurn(async () => {
    const id = idInAddress();
    if (id !== openId()) await open(id);
    if (id !== openId()) history.replaceState(null, "", addressOf(openId()));
    await refreshLibrary();
    useArrived.setState(true, true);
  });

/** Gives every cell a new id, so that the results of one copy of a notebook are never taken for those of another. */
function withNewCellIds(notebook: Notebook): Notebook {
  const cells = notebook.cells.map((cell) => ({ ...cell, id: newId() }));
  const trained = notebook.cells.flatMap((cell, at) => {
    const result = notebook.trained.get(cell.id);
    return result ? [[cells[at].id, result] as const] : [];
  });
  return { ...notebook, cells, trained: new Map(trained) };
}

/** Adds a notebook to the user's own, and shows it. */
export const startNotebook = (source: Notebook = emptyNotebook()) =>
  inTurn(async () => {
    const id = newId();
    const notebook = withNewCellIds(source);
    void saveNotebook(id, notebook);
    await enter(id, notebook);
    history.pushState(null, "", addressOf(id));
    const [cycle] = dependencyGraph(notebook.cells).cycles.values();
    if (cycle) showToast({ message: describeCycle(cycle) });
  });
