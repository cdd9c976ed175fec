import { quotedList } from "../../runtime/errors";
import { isMoment, type ColumnReading, type TrainedReading } from "../../runtime/reading/format";
import { matchNames } from "../../runtime/reading/names";
import { givenCodes } from "../../tables/read/missing-codes";
import type { FileReading } from "../../tables/read/options";
import { givenType } from "../../tables/read/retype";
import type { TableEngine, TableInfo, TableName } from "../../tables/types";
import { nameKey, renameTable } from "../names";
import { lineageOf, type FileOrigin, type Origin } from "./origin";
import { rereadFile } from "./reread-file";

export interface Source {
  table: TableInfo;
  origin?: Origin;
}

/** How a column of the new file was read, and how the same column was read for training. */
interface Pair {
  now: FileReading;
  trained: ColumnReading;
}

let scratchTables = 0;

/** Maps the name that a column had in training to the name that the user says it has now. */
export type Aliases = Record<string, string>;

/** An alias counts only where such a column is present. */
export const withAliases = (names: string[], aliases: Aliases | undefined, present: string[]) =>
  names.map((name) => (aliases && present.includes(aliases[name]) ? aliases[name] : name));

const kindOf = ({ type }: ColumnReading) => (type === "integer" ? "number" : isMoment(type) ? "date" : type);

/** Whether the new file, read on its own, was given another type, decimal mark or date order than in training. */
const isOverruled = ({ now, trained }: Pair) =>
  (now.type !== "text" && kindOf(now) !== kindOf(trained)) ||
  (["decimal", "dateOrder"] as const).some((key) => now[key] && now[key] !== trained[key]);

function differs({ now, trained }: Pair): boolean {
  const same = (key: keyof ColumnReading) => String(now[key] ?? "") === String(trained[key] ?? "");
  const isAlike =
    kindOf(now) === kindOf(trained) && (["unit", "missing", "missingCodes", "limits"] as const).every(same);
  const isShifted = Boolean(now.offsets) !== Boolean(trained.offsets);
  return !isAlike || isShifted || now.uneven || isOverruled({ now, trained });
}

/** A file's columns that training had too. What the user set in its reading options comes first. */
function pairsOf({ report, options }: FileOrigin, trained: ColumnReading[], aliases?: Aliases): Pair[] {
  const readings = new Map(report.readings?.map((reading) => [reading.name, reading]));
  const present = [...readings.keys()];
  const names = matchNames(
    withAliases(
      trained.map(({ name }) => name),
      aliases,
      present,
    ),
    present,
  );
  // A workbook's numbers are not text, so no mark can be mistaken in them.
  const { decimal = report.format === "workbook" ? "." : undefined, dateOrder, missing } = options;
  return trained.flatMap((column, at) => {
    const now = readings.get(names[at] ?? "");
    if (!now || givenType(options, now.name)) return [];
    const wanted = {
      ...column,
      name: now.name,
      decimal: decimal ?? column.decimal ?? now.decimal,
      dateOrder: dateOrder ?? column.dateOrder ?? now.dateOrder,
      missing: missing?.toSorted() ?? column.missing,
      missingCodes: givenCodes(options, now.name) ?? column.missingCodes,
      limits: now.limits ?? column.limits,
    };
    return { now, trained: wanted };
  });
}

/** The columns of a file that must be read again, to come out as they did in training. */
function columnsToReread(origin: FileOrigin, candidates: ColumnReading[][], aliases?: Aliases): Pair[] {
  const [pairs = []] = candidates
    .map((trained) => pairsOf(origin, trained, aliases))
    .sort((a, b) => b.length - a.length);
  const kinds = pairs.filter(differs).map(({ trained }) => kindOf(trained));
  // One column's decimal mark or date order is evidence for the others of its kind.
  const isEvidence = ({ now }: Pair) => (now.decimal || now.dateOrder) && kinds.includes(kindOf(now));
  return pairs.filter((pair) => differs(pair) || isEvidence(pair));
}

function overruledNotes({ fileName }: FileOrigin, pairs: Pair[]): string[] {
  const names = pairs.filter(isOverruled).map(({ now }) => now.name);
  const note = `Where "${fileName}" leaves it open, ${quotedList(names)} ${names.length > 1 ? "were" : "was"} read as in training.`;
  return names.length > 0 ? [note] : [];
}

/** The table to use, what was met in making it, and which columns of its files were read again. */
export interface AsTrained {
  name: TableName;
  notes: string[];
  reread: string[];
}

/**
 * The types of a new file are detected from that file alone, so they may differ from those that a model learnt from.
 * This reads such files again as in training, repeats the steps and queries that lead from them to the table, and
 * passes the resulting temporary table to `use`.
 */
export async function withTableAsTrained<Result>(
  tables: TableEngine,
  { table, origin }: Source,
  { reading, aliases }: { reading?: TrainedReading; aliases?: Aliases },
  use: (table: AsTrained) => Promise<Result>,
): Promise<Result> {
  const asItStands: AsTrained = { name: table.name, notes: [], reread: [] };
  if (!reading || !origin) return use(asItStands);
  const isDerived = "inputs" in origin;
  // The range is left out, so that no percentage is rescaled here. The new table has steps that training did not have,
  // and those may rescale it themselves.
  const trainedFiles = isDerived
    ? (reading.sources ?? [reading.columns.map(({ min, max, ...rest }) => rest)])
    : [reading.columns];
  const scratch = new Map<string, string>();
  const rename = (cell: string) => scratch.get(nameKey(cell)) ?? cell;
  // No cell can have such a name.
  const claim = (cell: string) => scratch.set(nameKey(cell), `(as trained ${++scratchTables})`);

  async function rebuild(): Promise<AsTrained> {
    const [notes, reread]: string[][] = [[], []];
    for (const each of lineageOf(origin)) {
      if ("inputs" in each) {
        if (!each.inputs.some(({ name }) => scratch.has(nameKey(name)))) continue;
        claim(each.name);
        await each.repeat(tables, rename);
        continue;
      }
      const pairs = columnsToReread(each, trainedFiles, aliases);
      if (pairs.length === 0) continue;
      claim(each.name);
      const wanted = pairs.map(({ trained }) => trained);
      notes.push(...overruledNotes(each, pairs));
      notes.push(...(await rereadFile(tables, each, wanted, rename(each.name), isDerived)));
      reread.push(...wanted.map(({ name }) => name));
    }
    return { name: renameTable(table.name, rename), notes, reread };
  }

  function doWithout(error: Error): AsTrained {
    // The error is recognised by its name, because one that comes from a worker has lost its class.
    if (!isDerived || error.name !== "InputError") throw error;
    const note = `"${table.name}" is used as it stands, because it cannot be made from files read as in training. ${error.message}`;
    return { ...asItStands, notes: [note] };
  }

  try {
    return await use(await rebuild().catch(doWithout));
  } finally {
    for (const name of scratch.values()) await tables.drop(name).catch(() => {});
  }
}
