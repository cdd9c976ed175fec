import type { Row } from "../runtime/coerce";
import { InputError, messageOf } from "../runtime/errors";
import type { Forecaster, ForecastRow } from "../runtime/forecast/forecaster";
import { columnsOfRows } from "../notebook/row-table";
import type { TableEngine, TableInfo } from "../tables/types";

/** Forecasts each series in `source` from its rows there. One that fails becomes a note, unless all do. */
export async function forecastTable(tables: TableEngine, forecaster: Forecaster, source: TableInfo) {
  const names = source.columns.map(({ name }) => name);
  const key = forecaster.columns.series;
  const groups = new Map<unknown, Row[]>();
  for (const values of await tables.rows(source.name, 0, source.rowCount)) {
    const row = Object.fromEntries(names.map((name, at) => [name, values[at]]));
    const series = key && row[key];
    if (!groups.get(series)?.push(row)) groups.set(series, [row]);
  }
  const notes: string[] = [];
  const rows = (groups.size > 0 ? [...groups.values()] : [[]]).flatMap((history): ForecastRow[] => {
    try {
      return forecaster.forecast({ history });
    } catch (error) {
      notes.push(messageOf(error));
      return [];
    }
  });
  if (rows.length === 0) throw new InputError(notes[0]);
  return { table: await tables.store("forecasts", columnsOfRows(rows)), notes };
}
