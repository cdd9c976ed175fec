import { once } from "node:events";
import { openAsBlob } from "node:fs";
import { readFile, realpath, stat } from "node:fs/promises";
import path from "node:path";
import { InputError } from "../runtime/errors";

const FAULTS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EEXIST: "a file is in the way",
  ENOTDIR: "a file is in the way",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
};

/** Puts the failure of a file operation in plain words. */
export function explain(action: string, file: string) {
  return (error: NodeJS.ErrnoException): never => {
    throw new InputError(`Cannot ${action} "${file}": ${FAULTS[error.code ?? ""] ?? error.message}.`);
  };
}

export async function openFile(file: string): Promise<Blob> {
  const open = async () =>
    (await stat(file)).isFile() ? openAsBlob(file) : new Blob([await readFile(file)]);
  return open().catch(explain("read", file));
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

/** A file that a notebook names, if it exists. A notebook may come from a stranger, so it cannot leave `folder`. */
export async function openInside(folder: string, name: string): Promise<Blob | undefined> {
  const root = await realpath(folder).catch(explain("read", folder));
  const named = path.resolve(root, name);
  const real = isInside(root, named) ? await realpath(named).catch(() => undefined) : named;
  if (real === undefined) return undefined;
  if (!isInside(root, real)) {
    throw new InputError(
      `The notebook asks for "${name}", which lies outside "${folder}". Move the file there, or use --data.`,
    );
  }
  return openFile(real);
}

export async function print(content: string | Uint8Array) {
  if (!process.stdout.write(content)) await once(process.stdout, "drain");
}
