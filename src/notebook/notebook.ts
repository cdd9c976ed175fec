import type { FitResult, Report } from "../models/types";
import type { Cell } from "./cells/registry";
import type { EarlierRun, RunSetup } from "./runs";

/**
 * The stored result of a cell's last training or batch. The types of its model and report depend on the kind of cell.
 */
export interface StoredResult<Model = unknown, CellReport = unknown> {
  model?: Model;
  report: CellReport;
  /** The signature of the cell, with all of its inputs, when it was trained. The result is stale once that differs. */
  signature: string;
  /** Tells this result from any other. */
  id: string;
}

export interface Trained extends FitResult, Pick<StoredResult, "signature" | "id"> {
  setup?: RunSetup;
  /** The runs before it, the latest first. */
  runs?: EarlierRun[];
  /** The loss curves of earlier runs. Only results that were stored without `runs` have this. */
  earlier?: Pick<Report, "history" | "steps">[];
}

/** Everything that is stored of a notebook. It is immutable: each change makes a new object. */
export interface Notebook {
  title: string;
  cells: Cell[];
  /** A file never changes under its name, so undo and signatures can rely on the name. */
  files: ReadonlyMap<string, Blob>;
  /** By cell id. */
  trained: ReadonlyMap<string, StoredResult>;
}

export function emptyNotebook(title = "Untitled notebook"): Notebook {
  return { title, cells: [], files: new Map(), trained: new Map() };
}

/** A browser is given files without their folders, so `cora/nodes.csv` also finds `nodes.csv`. */
export function findFile(notebook: Pick<Notebook, "files">, name: string): Blob | undefined {
  return notebook.files.get(name) ?? notebook.files.get(name.split("/").at(-1)!);
}

/** The stored result of a cell. `id` must be that of a cell which trains a model. */
export const trainedIn = (notebook: Notebook, id: string) => notebook.trained.get(id) as Trained | undefined;
