import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import type { Kept } from "../../notebook/notebook";

const VERSION = 1;

export interface NotebookRecord {
  id: string;
  title: string;
  /** Checked against the cell schemas when the notebook is opened. */
  cells: unknown[];
  /** Grows with every save, so it also tells a tab whether another has saved since. */
  savedAt: number;
  /** Set while it is among the recently deleted. */
  deletedAt?: number;
}

interface Schema extends DBSchema {
  notebooks: { key: string; value: NotebookRecord };
  files: { key: [notebook: string, name: string]; value: Blob };
  models: { key: [notebook: string, cell: string, result: string]; value: Kept };
}

export type Database = IDBPDatabase<Schema>;

/** Every key that starts with these parts: an array sorts after any string. */
export const under = (...prefix: string[]) => IDBKeyRange.bound(prefix, [...prefix, []]);

export function openDatabase(name = "modelpad", onClosed = () => {}): Promise<Database> {
  return openDB<Schema>(name, VERSION, {
    upgrade(database, oldVersion) {
      if (oldVersion < 1) {
        database.createObjectStore("notebooks", { keyPath: "id" });
        database.createObjectStore("files");
        database.createObjectStore("models");
      }
    },
    // A newer version in another tab cannot upgrade the database until we let go of it.
    blocking(_current, _wanted, event) {
      (event.target as IDBDatabase).close();
      onClosed();
    },
    terminated: onClosed,
  });
}

let connection: Promise<Database> | undefined;

/** The page's connection. One that failed or was closed is tried afresh. */
export async function database(): Promise<Database> {
  try {
    return await (connection ??= openDatabase(undefined, () => (connection = undefined)));
  } catch (error) {
    connection = undefined;
    throw error;
  }
}

const REASONS: Record<string, string> = {
  QuotaExceededError:
    "The browser's storage is full. Delete a notebook, and remove it from Recently deleted.",
  SecurityError: "The browser does not let this page store anything. Allow site data for it.",
  VersionError: "A newer version of Modelpad has used this browser's storage. Open that version instead.",
};

/** The error in words for the user, where the browser's own would not help. */
export function explained(error: unknown): unknown {
  return error instanceof DOMException && error.name in REASONS ? new Error(REASONS[error.name]) : error;
}
