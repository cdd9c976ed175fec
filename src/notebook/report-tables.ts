import { kindOfModel, modelKinds } from "../models/registry";
import type { Report } from "../models/types";
import type { CurvePoint } from "../nets/monitor";
import { numberColumn } from "../runtime/column";
import type { TableEngine, TableInfo } from "../tables/types";
import { columnsOfRows } from "./row-table";

/** The fields that become tables for every kind of model. */
const SHARED_TABLES = ["importance", "classes", "elimination"] as const;

/** Makes what is worth reading in a report into tables that later cells can use. */
export async function storeReportTables(
  tables: TableEngine,
  cell: string,
  report: Report,
): Promise<TableInfo[]> {
  const tableOf = (part: string, curve: CurvePoint[], fields: (keyof CurvePoint)[]) =>
    tables.store(
      `${cell}.${part}`,
      fields.map((field) => ({
        ...numberColumn(
          field,
          curve.map((point) => point[field] ?? NaN),
        ),
        type: field === "iteration" ? "integer" : "number",
      })),
    );
  const { history, steps } = report;
  const stored: TableInfo[] = [];
  // A graph net is not in the registry of models.
  const own = Object.hasOwn(modelKinds, report.model) ? kindOfModel(report.model).tables : undefined;
  for (const field of new Set([...(own ?? []), ...SHARED_TABLES])) {
    if (report[field]?.length)
      stored.push(await tables.store(`${cell}.${field}`, columnsOfRows(report[field])));
  }
  return [
    ...stored,
    ...(history
      ? [await tableOf("history", history, ["epoch", "iteration", "loss", "validationLoss", "rate"])]
      : []),
    ...(steps ? [await tableOf("iterations", steps, ["iteration", "epoch", "loss"])] : []),
  ];
}
