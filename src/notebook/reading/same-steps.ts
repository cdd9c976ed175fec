import { renameInQuery } from "../../tables/sql/names";
import { renameInSteps, type Step } from "../../tables/steps/registry";
import type { TableInfo } from "../../tables/types";
import type { CellOutput } from "../cells/kind";
import { cellSchema, kindOfCell, type Cell } from "../cells/registry";
import type { StepsOutput } from "../cells/steps";
import { cellOf, freeName, nameKey, sameName } from "../names";
import { tablesOf } from "../run-cell";
import { bestOf, namesOf, sharePresent, successorsOf } from "./likeness";
import { filesBehind, lineageOf, type Origin } from "./origin";
import { pruneSteps, sqlMentions } from "./prune-steps";

/** A notebook's cells, and what each has yielded. */
export interface Cells {
  cells: Cell[];
  outputOf(cell: Cell): CellOutput | undefined;
}

/** New cells that do to a table what was done to the training table's file. */
export interface SameSteps {
  /** The name of the last of the new cells, whose table is the result. */
  table: string;
  cells: Cell[];
  /** The cells that they are copies of. */
  originals: string[];
}

/** Steps that choose rows or columns, and change no value. */
const CHOOSING = [
  "filter",
  "sort",
  "limit",
  "pick",
  "lookup",
  "distinct",
  "sample",
  "delete",
  "split",
  "choose",
];
/** These only make training quicker. */
const THINNING = ["limit", "sample"];
const MIN_LIKENESS = 0.5;

export const cellNamed = (cells: Cell[], table: string) =>
  cells.find(({ name }) => sameName(name, cellOf(table)));

export function outputNamed({ cells, outputOf }: Cells, table: string): CellOutput {
  const cell = cellNamed(cells, table);
  return (cell && outputOf(cell)) ?? {};
}

export const tableNamed = (notebook: Cells, name: string) =>
  tablesOf(outputNamed(notebook, name)).find((table) => sameName(table.name, name));

/** The file behind the training table and the one behind the given table that are most alike. */
function likeFiles(trainedOn: Origin, given: Origin) {
  const known = filesBehind(trainedOn);
  // A file that both draw on, such as a joined list of prices, is not the one that is new.
  const others = filesBehind(given).filter(
    (file) => !known.includes(file) || (file === given && file === known[0]),
  );
  return bestOf(
    known.flatMap((old) => others.map((fresh) => ({ old, fresh }))),
    ({ old, fresh }) => sharePresent(namesOf(old.table.columns), namesOf(fresh.table.columns)),
    MIN_LIKENESS,
  );
}

/** The cells between a file and a table that was made from it, in order. */
function cellsBetween({ cells }: Cells, file: Origin, end: Origin): Cell[] {
  const between = lineageOf(end).filter((each) => each !== file && lineageOf(each).includes(file));
  return between.flatMap(({ name }) => cellNamed(cells, name) ?? []);
}

/** What cells do to values, whatever their tables are called. */
function workOf(cells: Cell[]): string[] {
  const anonymous = () => "t";
  return cells.flatMap((cell) => {
    if (cell.kind === "sql") return renameInQuery(cell.query, anonymous);
    const steps = cell.kind === "steps" ? renameInSteps(cell.steps, anonymous) : [];
    return steps.filter(({ kind }) => !CHOOSING.includes(kind)).map((step) => JSON.stringify(step));
  });
}

/** The columns that each of a cell's steps added. */
function madeBy(notebook: Cells, cell: Cell & { kind: "steps" }): string[][] {
  const output: StepsOutput | undefined = notebook.outputOf(cell);
  const stages = [tableNamed(notebook, cell.table), ...(output?.steps?.stages ?? [])];
  const names = stages.map((stage) => namesOf(stage?.columns ?? []));
  return names.slice(1).map((after, at) => after.filter((name) => !names[at].includes(name)));
}

/**
 * Steps that rename a table's columns to those of the training file, and add an empty column for each that a query
 * needs but the table lacks.
 */
function adapters(successors: Map<string, string | undefined>, file: TableInfo, originals: Cell[]) {
  const names = [...successors].flatMap(([to, column]) =>
    column && !sameName(column, to) ? { column, to } : [],
  );
  const isQueried = (name: string) =>
    originals.some((cell) => cell.kind === "sql" && sqlMentions(cell.query, name));
  const blanks = file.columns.filter(({ name }) => !successors.get(name) && isQueried(name));
  const steps = [
    ...(names.length > 0 ? [{ kind: "rename", names }] : []),
    ...blanks.map(({ name, type }) => ({
      kind: "derive",
      name,
      formula: `null::${type === "number" ? "double" : type}`,
    })),
  ] as Step[];
  return { steps, blanks: namesOf(blanks) };
}

/**
 * If a model's table was made from a file by steps or queries, and `table` comes from a like file without them:
 * copies of those cells for that file. What uses a column that it lacks, such as the target, is left out.
 */
export function sameSteps(notebook: Cells, model: Cell, table: string): SameSteps | undefined {
  if (model.kind !== "model") return undefined;
  const [trainedOn, given] = [model.table, table].map((name) => outputNamed(notebook, name).origin);
  if (!trainedOn || !given || lineageOf(given).includes(trainedOn)) return undefined;
  const { job, model: file } = notebook.outputOf(model) ?? {};
  const { old, fresh } = likeFiles(trainedOn, given) ?? {};
  if (!old || !fresh) return undefined;

  const originals = cellsBetween(notebook, old, trainedOn);
  const successors = successorsOf(namesOf(old.table.columns), namesOf(fresh.table.columns));
  const needed = namesOf((file ?? job?.plan)?.features ?? []);
  const adapter = adapters(successors, old.table, originals);
  const absent = [...successors].flatMap(([name, now]) => (now || adapter.blanks.includes(name) ? [] : name));
  const pruned = originals.map((cell): Cell => {
    if (cell.kind !== "steps") return cell;
    const steps = pruneSteps(cell.steps, madeBy(notebook, cell), absent, needed).filter(
      ({ kind }) => !THINNING.includes(kind),
    );
    // Choose steps at the very end are dropped. They would only lose columns, such as ids, that belong beside the
    // predictions.
    const end =
      cell === originals.at(-1) ? steps.findLastIndex(({ kind }) => kind !== "choose") + 1 : Infinity;
    // The new rows are not split into parts, so a cell that read one part of a copied cell reads its whole table.
    const table = originals.includes(cellNamed(notebook.cells, cell.table)!)
      ? cellOf(cell.table)
      : cell.table;
    return { ...cell, table, steps: steps.slice(0, end) };
  });
  const done = workOf(cellsBetween(notebook, fresh, given));
  if (workOf(pruned).every((work) => done.includes(work))) return undefined;

  const taken = namesOf(notebook.cells);
  const copies: Cell[] = [];
  function add(cell: object, suffix: string): string {
    const name = freeName(`${fresh!.name} ${suffix}`, [...taken, ...namesOf(copies)]);
    copies.push(cellSchema.parse({ ...cell, id: undefined, name, view: { collapsed: true } }));
    return name;
  }
  const start =
    adapter.steps.length > 0
      ? add({ kind: "steps", table: fresh.name, steps: adapter.steps }, "matched")
      : fresh.name;
  const newNames = new Map([[nameKey(old.name), start]]);
  const rename = (name: string) => newNames.get(nameKey(name)) ?? name;
  for (const cell of pruned)
    newNames.set(nameKey(cell.name), add(kindOfCell(cell).rename!(cell, rename), "shaped"));
  return { table: copies.at(-1)!.name, cells: copies, originals: namesOf(originals) };
}
