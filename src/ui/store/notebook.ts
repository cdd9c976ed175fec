import { create } from "zustand";
import { cellKinds, cellSchema, type Cell, type CellDraft } from "../../notebook/cells/registry";
import * as edits from "../../notebook/edits";
import { freeName, sameName } from "../../notebook/names";
import { emptyNotebook, type StoredResult, type Notebook } from "../../notebook/notebook";

const MAX_UNDO = 200;
const MERGE_WITHIN_MS = 1500;

/** Files and trained models stay out of undo: they are kept, so that a cell that comes back finds them. */
type Snapshot = Pick<Notebook, "title" | "cells">;

interface NotebookStore {
  /** Its key in browser storage. */
  id: string;
  notebook: Notebook;
  past: Snapshot[];
  future: Snapshot[];
}

export const useNotebook = create<NotebookStore>(() => ({
  id: "",
  notebook: emptyNotebook(),
  past: [],
  future: [],
}));

export const currentNotebook = () => useNotebook.getState().notebook;
const currentCells = () => currentNotebook().cells;
const takenNames = () => currentCells().map(({ name }) => name);
const snapshot = ({ title, cells }: Notebook): Snapshot => ({ title, cells });

let lastEdit: { mergeKey?: string; at: number } = { at: 0 };

function edit(changes: Partial<Snapshot>, mergeKey?: string) {
  const merges =
    mergeKey !== undefined && mergeKey === lastEdit.mergeKey && Date.now() - lastEdit.at < MERGE_WITHIN_MS;
  lastEdit = { mergeKey, at: Date.now() };
  useNotebook.setState(({ notebook, past }) => ({
    notebook: { ...notebook, ...changes },
    past: merges ? past : [...past.slice(1 - MAX_UNDO), snapshot(notebook)],
    future: [],
  }));
}

function travel(from: "past" | "future", to: "past" | "future") {
  const state = useNotebook.getState();
  const destination = state[from].at(-1);
  if (!destination) return;
  lastEdit = { at: 0 };
  useNotebook.setState({
    notebook: { ...state.notebook, ...destination },
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], snapshot(state.notebook)],
  });
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

export function showNotebook(id: string, notebook: Notebook) {
  lastEdit = { at: 0 };
  useNotebook.setState({ id, notebook, past: [], future: [] });
}

/** For a change to several cells, which one undo takes back. */
export const setCells = (cells: Cell[]) => edit({ cells });

export const setTitle = (title: string) => edit({ title }, "title");

type Unnamed<Draft> = Draft extends unknown ? Omit<Draft, "name"> & { name?: string } : never;
export type NewCell = Unnamed<CellDraft>;

/** Inserts a cell. The name in the draft is only a suggestion, and is changed as needed to be valid and unique. */
export function insertCell(draft: NewCell, index: number): Cell {
  const cells = currentCells();
  const cell = cellSchema.parse({
    ...draft,
    name: freeName(draft.name ?? cellKinds[draft.kind].label, takenNames()),
  });
  edit({ cells: cells.toSpliced(index, 0, cell) });
  return cell;
}

/** Adds a cell below another, or at the end. */
export function addCell(draft: NewCell, afterId?: string): Cell {
  const cells = currentCells();
  const after = cells.findIndex(({ id }) => id === afterId);
  return insertCell(draft, after < 0 ? cells.length : after + 1);
}

/** Brings a deleted cell back, and keeps the edits made since. */
export function restoreCell(cell: Cell, index: number) {
  const taken = takenNames();
  const name = taken.some((other) => sameName(other, cell.name)) ? freeName(cell.name, taken) : cell.name;
  edit({ cells: currentCells().toSpliced(index, 0, { ...cell, name }) });
}

/** Puts another definition, of any kind, in a cell's place. It is checked, so what is stored always opens. */
export function replaceCell(id: string, draft: CellDraft, mergeKey?: string) {
  const replacement = cellSchema.parse({ ...draft, id });
  edit(
    { cells: currentCells().map((cell) => (cell.id === id ? replacement : cell)) },
    mergeKey && id + mergeKey,
  );
}

export function updateCell(id: string, changes: Partial<Cell>, mergeKey?: string) {
  const cell = currentCells().find((candidate) => candidate.id === id);
  if (cell) replaceCell(id, { ...cell, ...changes } as CellDraft, mergeKey);
}

export const renameCell = (id: string, name: string) =>
  edit({ cells: edits.renameCell(currentCells(), id, name) });
export const moveCell = (id: string, toIndex: number) =>
  edit({ cells: edits.moveCell(currentCells(), id, toIndex) });
export const deleteCell = (id: string) => edit({ cells: currentCells().filter((cell) => cell.id !== id) });

export function duplicateCell(id: string): Cell {
  const cells = currentCells();
  const at = cells.findIndex((cell) => cell.id === id);
  const copy = edits.copyOfCell(cells, cells[at]);
  const trained = currentNotebook().trained.get(id);
  if (trained) setTrained(copy.id, trained);
  edit({ cells: cells.toSpliced(at + 1, 0, copy) });
  return copy;
}

/** Keeps a file with the notebook, and returns the name it got: `cars (2).csv` if `cars.csv` is taken. */
export function addFile(preferred: string, file: Blob): string {
  const notebook = currentNotebook();
  let name = preferred;
  for (let number = 2; notebook.files.has(name); number++)
    name = preferred.replace(/(\..*)?$/, ` (${number})$1`);
  useNotebook.setState({ notebook: { ...notebook, files: new Map(notebook.files).set(name, file) } });
  return name;
}

export function setTrained(id: string, trained: StoredResult) {
  const notebook = currentNotebook();
  useNotebook.setState({ notebook: { ...notebook, trained: new Map(notebook.trained).set(id, trained) } });
}
