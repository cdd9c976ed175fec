import type { Report } from "../models/types";
import { numberColumn } from "../runtime/column";
import type { TableEngine, TableInfo } from "../tables/types";

/** Makes what is worth reading in a report into tables that later cells can use. */
export async function storeReportTables(
  tables: TableEngine,
  cell: string,
  report: Report,
): Promise<TableInfo[]> {
  const { history } = report;
  if (!history) return [];
  const columns = (["epoch", "iteration", "loss", "validationLoss"] as const).map((field) =>
    numberColumn(
      field,
      history.map((point) => point[field] ?? NaN),
    ),
  );
  columns[1].type = "integer";
  return [await tables.store(`${cell}.history`, columns)];
}
