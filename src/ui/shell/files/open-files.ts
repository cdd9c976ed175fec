import { tuName } from "../../../graphs/sources/tu-names";
import { filesOf } from "../../../notebook/cells/registry";
import { readNotebookFile, sniffFormat } from "../../../notebook/file";
import { openExported } from "../../../notebook/forecast/open";
import { emptyNotebook, findFile, type Notebook } from "../../../notebook/notebook";
import { chooseFiles } from "../../choose-files";
import { lastingCopy } from "../../storage/lasting-copy";
import { addFile, currentNotebook, insertCell, useNotebook } from "../../store/notebook";
import { showFailure, showWhile } from "../../widgets/Toasts";
import { revealCell } from "../cells/reveal";
import { HOME, startNotebook } from "../navigation";
import { unpackTables } from "./archives";
import { setArrival, setCompanions } from "./arrivals";

const COPIED_AT_ONCE_BYTES = 16 << 20;

interface Source {
  kind: "data" | "imported";
  name: string;
  content: Blob;
}

/** `cars` for `cars.csv`, `cars.csv.gz` and `cars.model.json`. */
const stemOf = (fileName: string) =>
  fileName.replace(/(\.[a-z]\w{0,7}|\.safetensors){1,2}$/i, "") || fileName;

/** Copying a big file would hold up its first rows, so it is read meanwhile, and the copy then takes its place. */
async function swapForCopy(file: File) {
  const copy = await lastingCopy(file);
  const notebook = currentNotebook();
  const name = [...notebook.files].find(([, content]) => content === file)?.[0];
  if (name)
    useNotebook.setState({ notebook: { ...notebook, files: new Map(notebook.files).set(name, copy) } });
}

async function readFile(file: File): Promise<Notebook | Source> {
  const content = file.size > COPIED_AT_ONCE_BYTES ? file : await lastingCopy(file);
  const format = await sniffFormat(content);
  if (format === "notebook") {
    const notebook = await readNotebookFile(content);
    return notebook.title === emptyNotebook().title ? { ...notebook, title: stemOf(file.name) } : notebook;
  }
  if (format === "model") await openExported(content);
  return { kind: format === "model" ? "imported" : "data", name: file.name, content };
}

function isMissing(notebook: Notebook, { name, content }: Source): boolean {
  const offered = { files: new Map([[name, content]]) };
  return notebook.cells
    .flatMap(filesOf)
    .some((wanted) => !findFile(notebook, wanted) && findFile(offered, wanted));
}

/** Puts the tables of each zip archive in its place, unless a cell awaits the archive itself. */
async function withArchivesUnpacked(given: Source[], notebooks: Notebook[]): Promise<Source[]> {
  const sources: Source[] = [];
  for (const source of given) {
    const { name, content } = source;
    try {
      const isAwaited = notebooks.some((notebook) => isMissing(notebook, source));
      const tables = !isAwaited && (await showWhile(`Opening ${name}…`, unpackTables(content, name)));
      if (!tables) sources.push(source);
      else for (const table of tables) sources.push({ kind: "data", name: table.name, content: table });
    } catch (error) {
      showFailure(`${name}:`, error);
    }
  }
  return sources;
}

/** Files are graphs of the TU format only together with their edges and graph indicator. Alone, each is a table. */
function tuSetOf({ name }: Source, all: Source[]): string | undefined {
  const set = tuName(name)?.set;
  const has = (part: string) =>
    all.map((other) => tuName(other.name)).some((other) => other?.part === part && other.set === set);
  return has("A") && has("graph_indicator") ? set : undefined;
}

function addSources(sources: Source[], index = currentNotebook().cells.length) {
  const added: string[] = [];
  const earlier = currentNotebook().cells.flatMap(({ id, kind }) => (kind === "data" ? id : []));
  const graphFiles = new Map<string, string[]>();
  for (const source of sources) {
    const fillsGap = isMissing(currentNotebook(), source);
    const file = addFile(source.name, source.content);
    if (fillsGap) continue;
    const set = tuSetOf(source, sources);
    if (set) graphFiles.set(set, [...(graphFiles.get(set) ?? []), file]);
    else {
      const { id } = insertCell({ kind: source.kind, file, name: stemOf(source.name) }, index + added.length);
      added.push(id);
      if (earlier.length > 0) setArrival(id, { fileName: source.name, earlier });
    }
  }
  for (const [name, files] of graphFiles)
    added.push(insertCell({ kind: "graph", source: { kind: "tu", files }, name }, index + added.length).id);
  if (added.length > 1) setCompanions(added[0], added);
  if (added.length > 0) revealCell(added[0]);
}

/** Notebooks open as new ones. Tables and models become cells at `index`, or at the end, unless a cell awaits them. */
export async function openFiles(files: File[], index?: number) {
  const notebooks: Notebook[] = [];
  const given: Source[] = [];
  for (const file of files) {
    try {
      const read = await showWhile(`Opening ${file.name}…`, readFile(file));
      if ("cells" in read) notebooks.push(read);
      else given.push(read);
    } catch (error) {
      showFailure(`${file.name}:`, error);
    }
  }

  const sources = await withArchivesUnpacked(given, [...notebooks, currentNotebook()]);
  if (notebooks.length === 0 && sources.length > 0 && useNotebook.getState().id === HOME)
    notebooks.push(emptyNotebook(tuSetOf(sources[0], sources) ?? stemOf(given[0].name)));
  const awaited = (notebook: Notebook) => sources.filter((source) => isMissing(notebook, source));
  const unclaimed = sources.filter((source) => !notebooks.some((notebook) => isMissing(notebook, source)));
  for (const notebook of notebooks) {
    const supplied = awaited(notebook).map(({ name, content }) => [name, content] as const);
    await startNotebook({ ...notebook, files: new Map([...notebook.files, ...supplied]) });
  }
  addSources(unclaimed, notebooks.length === 0 ? index : undefined);
  for (const { name, content } of sources) {
    if (content instanceof File) swapForCopy(content).catch((error) => showFailure(`${name}:`, error));
  }
}

export const pickFiles = (index?: number) =>
  chooseFiles((files) => void openFiles(files, index), { multiple: true });
