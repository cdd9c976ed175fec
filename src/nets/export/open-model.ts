import type { ModelFile } from "../../runtime/format";
import { readModelFile } from "../../runtime/read-model";

/** A header's length, whose upper bytes are zero, and then its opening brace. */
export async function isSafetensors(file: Blob): Promise<boolean> {
  const start = new Uint8Array(await file.slice(4, 10).arrayBuffer());
  return String.fromCharCode(...start) === '\0\0\0\0{"';
}

/** Reads an exported model, whether JSON or binary. */
export async function openModel(file: Blob): Promise<ModelFile> {
  if (!(await isSafetensors(file))) return readModelFile(await file.text());
  return (await import("./safetensors")).fromSafetensors(file);
}
