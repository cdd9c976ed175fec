import { InputError } from "../../runtime/errors";

const copies = new WeakMap<File, Promise<Blob>>();

/** A `File` only points at the disk, even once stored, and cannot be read after the user edits or moves the original. */
export async function lastingCopy(file: Blob): Promise<Blob> {
  if (!(file instanceof File)) return file;
  if (!copies.has(file)) copies.set(file, new Response(file.stream()).blob());
  return copies.get(file)!.catch(() => {
    copies.delete(file);
    throw new InputError("The file cannot be read. If it is a folder, drop the files inside it instead.");
  });
}
