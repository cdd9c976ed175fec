import { withTableAsTrained, type Source } from "../notebook/reading/as-trained";
import { columnsOfRows } from "../notebook/row-table";
import type { Row } from "../runtime/coerce";
import { InputError, messageOf } from "../runtime/errors";
import type { ForecasterFile } from "../runtime/forecast/file";
import { loadForecaster, type ForecastRow } from "../runtime/forecast/forecaster";
import { readHistory } from "../runtime/forecast/history";
import type { TableEngine } from "../tables/types";

/** Forecasts each series in `source` from its rows there. One that fails becomes a note, unless all do. */
export function forecastTable(tables: TableEngine, file: ForecasterFile, source: Source) {
  const names = source.table.columns.map(({ name }) => name);
  const forecaster = loadForecaster(file);
  return withTableAsTrained(tables, source, file, async ({ name, notes, reread }) => {
    const history = readHistory(
      file,
      (await tables.rows(name, 0, source.table.rowCount)).map((values) =>
        Object.fromEntries(names.map((column, at) => [column, values[at]])),
      ),
    );
    const groups = new Map<unknown, Row[]>();
    for (const row of history.rows) {
      const series = file.columns.series && row[file.columns.series];
      if (!groups.get(series)?.push(row)) groups.set(series, [row]);
    }
    const failures: string[] = [];
    const rows = (groups.size > 0 ? [...groups.values()] : [[]]).flatMap((history): ForecastRow[] => {
      try {
        return forecaster.forecast({ history });
      } catch (error) {
        failures.push(messageOf(error));
        return [];
      }
    });
    if (rows.length === 0) throw new InputError(failures[0]);
    const table = await tables.store("forecasts", columnsOfRows(rows));
    return { table, notes: [...notes, ...history.notes, ...failures], reread };
  });
}
