import { z } from "zod";
import { isSafetensors } from "../nets/export/open-model";
import { isObject } from "../runtime/checks";
import { InputError, messageOf, quotedList } from "../runtime/errors";
import { FORECASTER_FORMAT } from "../runtime/forecast/file";
import { MODEL_FORMAT } from "../runtime/format";
import { fromBase64, fromBase64Blob, toBase64 } from "./base64";
import { cellKinds, cellSchema, filesOf, kindOfCell, type Cell } from "./cells/registry";
import { CONTENT_START, FILES_START, liftFiles } from "./lift-files";
import { nameKey } from "./names";
import { emptyNotebook, findFile, type StoredResult, type Notebook } from "./notebook";
import { withStoredSpellings } from "./spellings";
import { unknownFieldWarnings } from "./unknown-fields";
import { NOTEBOOK_VERSION, notebookVersionNeeded } from "./version";

export const NOTEBOOK_FORMAT = "modelpad-notebook";

export const fileSchema = z.object({
  title: z.string().default(emptyNotebook().title),
  cells: z.array(z.unknown()),
  files: z.array(z.object({ name: z.string(), base64: z.string() })).default([]),
  trained: z
    .array(
      z.looseObject({ cell: z.string(), id: z.string(), signature: z.string(), report: z.looseObject({}) }),
    )
    .default([]),
});

const damaged = (fault: string) => new InputError(`The notebook cannot be opened: ${fault}`);
const damagedCopy = (name: string) => damaged(`its copy of "${name}" is damaged.`);

function describeIssue({ issues: [{ path, message }] }: z.core.$ZodError): string {
  return `${path.length > 0 ? `${path.join(".")}: ` : ""}${message.replace(/\.$/, "")}.`;
}

/** Adds warnings to a cell. They go in `view`, which is no part of the signature, so that no model turns stale. */
function withWarnings(cell: Cell, warnings: string[]): Cell {
  if (warnings.length === 0 && !cell.view?.warnings) return cell;
  return { ...cell, view: { ...cell.view, warnings: warnings.length > 0 ? warnings : undefined } };
}

function parseCell(written: unknown, index: number): Cell {
  const given = withStoredSpellings(written);
  const { data, error } = cellSchema.safeParse(given);
  if (data) return withWarnings(data, unknownFieldWarnings(kindOfCell(data).schema, given));
  const { name, kind } = isObject(given) ? given : ({} as Record<string, unknown>);
  const where = typeof name === "string" ? `cell "${name}"` : `cell ${index + 1}`;
  if (typeof kind === "string" && Object.hasOwn(cellKinds, kind))
    throw damaged(`in ${where}, ${describeIssue(error)}`);
  throw damaged(
    `${where} has the kind ${JSON.stringify(kind)}, but the kinds are ${quotedList(Object.keys(cellKinds), Infinity)}.`,
  );
}

function parseCells(given: unknown[]): Cell[] {
  const names = new Set<string>();
  const ids = new Set<string>();
  return given.map((each, index) => {
    let cell = parseCell(each, index);
    if (names.has(nameKey(cell.name))) throw damaged(`two cells are called "${cell.name}".`);
    // A cell that was copied by hand in the file has the same id as its original, so it gets a new one.
    if (ids.has(cell.id)) cell = cellSchema.parse({ ...cell, id: undefined });
    names.add(nameKey(cell.name));
    ids.add(cell.id);
    return cell;
  });
}

function parseEnvelope(text: string): z.output<typeof fileSchema> {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    if (text.trim() === "") throw damaged("the file is empty.");
    const cutShort = text.trimStart().startsWith("{") && !text.trimEnd().endsWith("}");
    throw damaged(
      cutShort
        ? "the file is cut short."
        : `it is damaged or cut short (${messageOf(error).replace(/\s+/g, " ")}).`,
    );
  }
  if (!isObject(json) || json.format !== NOTEBOOK_FORMAT) {
    throw new InputError(
      `This is not a Modelpad notebook: that is JSON with "format": "${NOTEBOOK_FORMAT}".`,
    );
  }
  const version = json.version ?? 1;
  if (typeof version === "number" && version > NOTEBOOK_VERSION) {
    throw new InputError(
      `The notebook comes from a newer Modelpad (format version ${version}; this one reads ${NOTEBOOK_VERSION}). Update Modelpad to open it.`,
    );
  }
  if (version !== 1 && version !== 2) throw damaged(`its version is ${JSON.stringify(version)}.`);
  const { data, error } = fileSchema.safeParse(json);
  if (!data) throw damaged(describeIssue(error));
  return data;
}

function checked(cell: Cell, stored: StoredResult): StoredResult {
  try {
    kindOfCell(cell).checkStored?.(stored);
    return stored;
  } catch (error) {
    const fault = error instanceof z.core.$ZodError ? describeIssue(error) : messageOf(error);
    throw damaged(`the result of "${cell.name}" cannot be read. ${fault}`);
  }
}

export function parseNotebook(text: string): Notebook {
  const file = parseEnvelope(text);
  const cells = parseCells(file.cells);
  const files = new Map<string, Blob>();
  for (const { name, base64 } of file.files) {
    const bytes = fromBase64(base64);
    if (!bytes) throw damagedCopy(name);
    files.set(name, new Blob([bytes]));
  }
  const trained = new Map<string, StoredResult>();
  for (const { cell: name, ...stored } of file.trained) {
    const cell = cells.find((each) => each.name === name);
    if (cell) trained.set(cell.id, checked(cell, stored));
  }
  return { title: file.title, cells, files, trained };
}

const READ_WHOLE_BYTES = 256 << 20;

/** Opens a notebook's file, of any size. */
export async function readNotebookFile(file: Blob, wholeUpTo = READ_WHOLE_BYTES): Promise<Notebook> {
  if (file.size <= wholeUpTo) return parseNotebook(await file.text());
  const { text, contents } = await liftFiles(file).catch((error: unknown) => {
    throw damaged(`it is too large to read (${messageOf(error)}).`);
  });
  const notebook = parseNotebook(text);
  const files = new Map(notebook.files);
  for (const [at, name] of [...files.keys()].slice(0, contents.length).entries()) {
    const content = await fromBase64Blob(contents[at]);
    if (!content) throw damagedCopy(name);
    files.set(name, content);
  }
  return { ...notebook, files };
}

/** One file with the cells, the files they read and the trained models. It is built in parts, to spare memory. */
export async function notebookToBlob(notebook: Notebook): Promise<Blob> {
  const { title } = notebook;
  const cells = notebook.cells.map((cell) => withWarnings(cell, []));
  const head = JSON.stringify(
    { format: NOTEBOOK_FORMAT, version: notebookVersionNeeded(cells), title, cells },
    null,
    2,
  );
  const trained = cells.flatMap(({ id, name }) =>
    notebook.trained.has(id) ? { cell: name, ...notebook.trained.get(id) } : [],
  );
  const parts: BlobPart[] = [head.slice(0, -2), `,\n  "trained": ${JSON.stringify(trained)},${FILES_START}`];
  let separator = "";
  for (const name of new Set(cells.flatMap(filesOf))) {
    const file = findFile(notebook, name);
    if (!file) continue;
    parts.push(
      `${separator}\n    { "name": ${JSON.stringify(name)}, ${CONTENT_START}`,
      await toBase64(file),
      `" }`,
    );
    separator = ",";
  }
  return new Blob([...parts, "\n  ]\n}\n"], { type: "application/json" });
}

const SNIFFED_BYTES = 4096;

/** Judges by the format's name near either end, so that a damaged file still gets the right message. */
export async function sniffFormat(file: Blob): Promise<"notebook" | "model" | "table"> {
  if (await isSafetensors(file)) return "model";
  const start = await file.slice(0, SNIFFED_BYTES).text();
  if (!start.trimStart().startsWith("{")) return "table";
  const ends = start + (await file.slice(-SNIFFED_BYTES).text());
  const format = /"format"\s*:\s*"(modelpad-[a-z]+)"/.exec(ends)?.[1];
  if (format === NOTEBOOK_FORMAT) return "notebook";
  return format === MODEL_FORMAT || format === FORECASTER_FORMAT ? "model" : "table";
}
