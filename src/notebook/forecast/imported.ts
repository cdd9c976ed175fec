import { MINUTE } from "../../forecast/series/frequency";
import type { Row } from "../../runtime/coerce";
import type { NumericColumn } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { ForecasterFile } from "../../runtime/forecast/file";
import { forecastAll } from "../../runtime/forecast/forecast-all";
import { readHistory } from "../../runtime/forecast/history";
import { matchNames } from "../../runtime/reading/names";
import type { TableEngine, TableName } from "../../tables/types";
import type { ImportedCell, ImportedOutput } from "../cells/imported";
import type { RunContext } from "../cells/kind";
import { STEPS_NOTE } from "../predict-table";
import { withTableAsTrained, type Source } from "../reading/as-trained";
import { originOf } from "../reading/origin";
import { historyNotes } from "./history-notes";
import { offsetsOf } from "./offsets";
import { forecastColumns } from "./tables";

/** The rows of a table, with their times on the clock that the forecaster goes by. */
async function historyIn(
  tables: TableEngine,
  file: ForecasterFile,
  source: Source,
  name: TableName,
): Promise<Row[]> {
  const names = source.table.columns.map((column) => column.name);
  const { value, time, series, regressors } = file.columns;
  const used = matchNames([time ?? value, value, series ?? value, ...regressors], names);
  const wanted = [...new Set(used.filter((each) => each !== undefined))];
  if (wanted.length === 0) throw new InputError(`The history needs the column "${value}".`);
  const rows: Record<string, unknown>[] = (await tables.rows(name, 0, source.table.rowCount, wanted)).map(
    (values) => Object.fromEntries(wanted.map((column, at) => [column, values[at]])),
  );
  const offsets = file.series[0].axis.isLocal && (await offsetsOf(tables, source, used[0]));
  if (offsets) {
    const { values } = (await tables.column(name, used[0]!)) as NumericColumn;
    rows.forEach((row, at) => (row[used[0]!] &&= new Date(values[at] + offsets[at] * MINUTE)));
  }
  return rows;
}

/**
 * An exported forecaster's forecasts, taking `source` as newer history if it is given. A series that fails becomes a
 * note, unless all do.
 */
export async function forecastTable(
  tables: TableEngine,
  file: ForecasterFile,
  source: Source | undefined,
  horizon = file.horizon,
) {
  function forecastFrom(given: Row[], notes: string[], reread: string[]) {
    const history = readHistory(file, given);
    const failures: string[] = [];
    const forecasts = forecastAll(file, history.rows, { horizon, level: file.level }, (message) =>
      failures.push(message),
    );
    if (forecasts.length === 0) throw new InputError(failures[0]);
    const assumed = historyNotes(file, history.rows, forecasts);
    return { forecasts, notes: [...notes, ...history.notes, ...assumed, ...failures], reread };
  }
  if (!source) return forecastFrom([], [], []);
  return withTableAsTrained(tables, source, file, async ({ name, notes, reread }) =>
    forecastFrom(await historyIn(tables, file, source, name), notes, reread),
  );
}

export async function runImportedForecaster(
  cell: ImportedCell,
  forecaster: ForecasterFile,
  context: RunContext,
): Promise<ImportedOutput> {
  try {
    const source = cell.table
      ? { table: context.table(cell.table), origin: originOf(context, cell.table) }
      : undefined;
    const { forecasts, notes } = await forecastTable(context.tables, forecaster, source, cell.horizon);
    const series = forecasts.map((each) => ({
      ...each,
      length: each.offset + each.values.length,
      forecast: each,
    }));
    const table = await context.tables.store(cell.name, forecastColumns({ series }));
    const isDirect = source?.origin && "file" in source.origin;
    const lacksSteps = isDirect && forecaster.reading?.sources ? [STEPS_NOTE] : [];
    return { forecaster, table, forecasts, notes: [...lacksSteps, ...notes] };
  } catch (error) {
    if (error instanceof InputError) return { forecaster, error: error.message };
    throw error;
  }
}
