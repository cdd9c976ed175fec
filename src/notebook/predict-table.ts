import type { ApplyOptions } from "../runtime/apply";
import type { Column } from "../runtime/column";
import { plural, quotedList } from "../runtime/errors";
import type { ModelFile } from "../runtime/format";
import type { Renaming } from "../runtime/reading/categories";
import { isMoment, type TrainedReading } from "../runtime/reading/format";
import { matchNames, requireNames, respeltNotes } from "../runtime/reading/names";
import { relabelled, tally } from "../runtime/reading/raw";
import type { TableInfo, TableName } from "../tables/types";
import type { RunContext } from "./cells/kind";
import { storeRanked } from "./rank-table";
import { withAliases, withTableAsTrained, type Aliases, type Source } from "./reading/as-trained";
import { namesOf } from "./reading/likeness";

interface Request extends ApplyOptions {
  name: TableName;
  rank?: string;
  columns?: Aliases;
  values?: Renaming[];
}

/**
 * The note to show when a file goes straight to an exported model, which does not hold the steps that prepared its
 * training table.
 */
export const STEPS_NOTE =
  "The training table was made by steps or SQL. If they changed its values, the file needs them too.";

/** Says so if a table lacks features that were made for training, and were in none of its files. */
export function stepsNeeded({ features, reading }: ModelFile, table: TableInfo, aliases?: Aliases) {
  if (!reading?.sources) return undefined;
  const [wanted, present] = [namesOf(features), namesOf(table.columns)];
  const found = matchNames(withAliases(wanted, aliases, present), present);
  const inFiles = new Set(namesOf(reading.sources.flat()));
  const made = wanted.filter((name, at) => !found[at] && !inFiles.has(name));
  if (made.length === 0) return undefined;
  return `The model needs ${quotedList(made)}, which steps or SQL made for training. Put the new rows through the same.`;
}

function renameValues(column: Column, renamings: Renaming[], notes: string[]): Column {
  if (column.type !== "text" || renamings.length === 0) return column;
  for (const { from, to } of renamings) {
    const found = tally(column, (code) => column.levels[code] === from);
    if (found) notes.push(`In ${plural(found.rows, "row")} of "${column.name}", read "${from}" as "${to}".`);
  }
  const newNames = new Map(renamings.map(({ from, to }) => [from, to]));
  return relabelled(
    column.name,
    column,
    column.levels.map((level) => newNames.get(level) ?? level),
  );
}

/** A model that does not say how its columns were read may know `Jan-21` as a category, not as a date. */
function labelsNotDates({ features }: ModelFile, table: TableInfo): TrainedReading | undefined {
  const dated = namesOf(table.columns.filter(({ type }) => isMoment(type)));
  const labels = features.filter(({ name, type }) => type === "text" && dated.includes(name));
  return labels.length > 0 ? { columns: labels.map(({ name, type }) => ({ name, type })) } : undefined;
}

/** Stores `source` with the model's predictions after its columns. */
export async function predictTable(
  { tables, predict, abandoned }: Pick<RunContext, "tables" | "predict" | "abandoned">,
  model: ModelFile,
  source: Source,
  { name, rank, layer, interval, explain, reasons, columns: aliases, values = [] }: Request,
) {
  const [wanted, present] = [namesOf(model.features), namesOf(source.table.columns)];
  const names = requireNames(withAliases(wanted, aliases, present), present);
  const reading = model.reading ?? labelsNotDates(model, source.table);
  return withTableAsTrained(tables, source, { reading, aliases }, async (read) => {
    const notes = [...respeltNotes(wanted, names), ...read.notes];
    const given = await Promise.all(names.map((column) => tables.column(read.name, column)));
    const inputs = given.map((each, at) =>
      renameValues(
        each,
        values.filter(({ column }) => column === wanted[at]),
        notes,
      ),
    );
    const predicted = await predict(model, inputs, { layer, interval, explain, reasons }, abandoned);
    return {
      table: await storeRanked(tables, { name, rank }, predicted.columns, read.name),
      notes: [...notes, ...predicted.notes],
      renamings: predicted.renamings,
      reread: read.reread,
    };
  });
}
