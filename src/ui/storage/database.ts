import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import type { StoredResult } from "../../notebook/notebook";

/**
 * Version 2 holds files as bytes, which a reader of version 1 would take for Blobs. A database is raised to it only where
 * Blobs are refused, so that elsewhere an older Modelpad can still open it.
 */
const BYTES_VERSION = 2;
const NAME = "modelpad";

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
  files: { key: [notebook: string, name: string]; value: Blob | ArrayBuffer };
  models: { key: [notebook: string, cell: string, result: string]; value: StoredResult };
}

export type Database = IDBPDatabase<Schema>;

/** Every key that starts with these parts: an array sorts after any string. */
export const under = (...prefix: string[]) => IDBKeyRange.bound(prefix, [...prefix, []]);

/** Without a version, opens the one that is there, or makes version 1. */
function connect(name: string, version?: number, onClosed = () => {}): Promise<Database> {
  return openDB<Schema>(name, version, {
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

export async function openDatabase(name = NAME, onClosed?: () => void): Promise<Database> {
  const opened = await connect(name, undefined, onClosed);
  if (opened.version <= BYTES_VERSION) return opened;
  opened.close();
  throw new DOMException(`The storage is of version ${opened.version}.`, "VersionError");
}

export const holdsBytes = ({ version }: Database) => version >= BYTES_VERSION;

/** Closes every open connection to the database. */
export const switchToBytes = async () => (await connect(NAME, BYTES_VERSION)).close();

/** Recognises the error with which WebKit's private windows refuse to store a Blob. */
export const isBlobRefusal = (error: unknown) =>
  error instanceof DOMException &&
  ["UnknownError", "DataCloneError"].includes(error.name) &&
  /blob/i.test(error.message);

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
