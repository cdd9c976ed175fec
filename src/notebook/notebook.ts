import type { FitResult, Report } from "../models/types";
import type { Cell } from "./cells/registry";
import type { EarlierRun, RunSetup } from "./runs";

/** What a cell's last long run left. Its cell's kind knows the types. */
export interface Kept<Model = unknown, CellReport = unknown> {
  model?: Model;
  report: CellReport;
  /** Of the cell and all it drew on when it was trained. The result is stale once that differs. */
  signature: string;
  /** Tells this result from any other. */
  id: string;
}

export interface Trained extends FitResult, Pick<Kept, "signature" | "id"> {
  setup?: RunSetup;
  /** The runs before it, the latest first. */
  runs?: EarlierRun[];
  /** Results that were stored without `runs` have only the curves of those. */
  earlier?: Pick<Report, "history" | "steps">[];
}

/** All that is stored. Each change makes a new one. */
export interface Notebook {
  title: string;
  cells: Cell[];
  /** A file never changes under its name, so undo and signatures can rely on the name. */
  files: ReadonlyMap<string, Blob>;
  /** By cell id. */
  trained: ReadonlyMap<string, Kept>;
}

export function emptyNotebook(title = "Untitled notebook"): Notebook {
  return { title, cells: [], files: new Map(), trained: new Map() };
}

/** A browser is given files without their folders, so `cora/nodes.csv` also finds `nodes.csv`. */
export function findFile(notebook: Pick<Notebook, "files">, name: string): Blob | undefined {
  return notebook.files.get(name) ?? notebook.files.get(name.split("/").at(-1)!);
}

/** For the id of a cell that trains a model. */
export const trainedIn = (notebook: Notebook, id: string) => notebook.trained.get(id) as Trained | undefined;
