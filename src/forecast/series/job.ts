import type { ColumnInfo } from "../../runtime/column";
import { InputError, quotedList } from "../../runtime/errors";
import { kindOfForecaster } from "../registry";
import { forecastFields, type ForecastSettings } from "../schema";
import type { ForecastJob } from "../types";

interface Table {
  name: string;
  columns: ColumnInfo[];
  rowCount: number;
}

function columnIn({ name, columns }: Table, wanted: string): ColumnInfo {
  const column = columns.find((each) => each.name === wanted);
  if (column) return column;
  const names = columns.map((each) => each.name);
  throw new InputError(`"${name}" has no column "${wanted}". It has ${quotedList(names, 8)}.`);
}

function requireNumbers(table: Table, name: string, advice: string) {
  const { type } = columnIn(table, name);
  if (type === "text" || type === "date" || type === "timestamp")
    throw new InputError(`"${name}" holds ${type === "text" ? "text" : "times"}, not numbers. ${advice}`);
}

/** The job for a cell's settings. Throws if they do not suit the tables. */
export function checkJob(cell: ForecastSettings, table: Table, future?: Table) {
  try {
    return checkStrictly(cell, table, future);
  } catch (error) {
    if (!(error instanceof InputError) || !kindOfForecaster(cell.model).canDoWithoutRegressors) throw error;
    // If the fault lies elsewhere, this throws it again.
    return { ...checkStrictly({ ...cell, regressors: [] }, table), notes: [leftOutNote(error.message)] };
  }
}

export const leftOutNote = (reason: string) => `The regressors were left out. ${reason}`;

function checkStrictly(cell: ForecastSettings, table: Table, future?: Table) {
  const { label, schema, takesRegressors } = kindOfForecaster(cell.model);
  const parsed = schema.safeParse(cell.params);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new InputError(`${label}, ${["params", ...path].join(".")}: ${message}.`);
  }
  const [time, series] = [cell.time || undefined, cell.series || undefined];
  const regressors = takesRegressors ? cell.regressors : [];
  const keys = [time, series].filter((name) => name !== undefined);
  const used = [cell.value, ...keys, ...regressors];
  const twice = used.find((name, at) => used.indexOf(name) < at);
  if (twice)
    throw new InputError(
      `"${twice}" is chosen twice. The value, the time, the series and each regressor need a column of their own.`,
    );
  requireNumbers(table, cell.value, "Choose a column of numbers to forecast.");
  if (cell.every && !time)
    throw new InputError(`Choose the column of dates by which to gather each ${cell.every}.`);
  if (table.rowCount === 0) throw new InputError(`"${table.name}" has no rows to forecast from.`);
  for (const source of future && regressors.length > 0 ? [table, future] : [table]) {
    for (const name of source === table ? keys : []) columnIn(source, name);
    if (time && columnIn(source, time).type === "boolean")
      throw new InputError(`"${time}" holds true and false. Choose dates or numbers as the time.`);
    for (const name of regressors)
      requireNumbers(source, name, "A regressor is a number: turn a category into columns of 0 and 1.");
  }
  const settings = Object.fromEntries(Object.entries(cell).filter(([field]) => field in forecastFields));
  const job: ForecastJob = {
    ...(settings as ForecastSettings),
    table: table.name,
    future: regressors.length > 0 ? future?.name : undefined,
    futureIsShared: !future?.columns.some(({ name }) => name === series),
    time,
    series,
    regressors,
    params: parsed.data,
    periods: cell.periods && [...new Set(cell.periods)].filter((period) => period > 1).sort((a, b) => a - b),
    level: cell.level < 1 ? cell.level : cell.level / 100,
  };
  const ignored = regressors.length < cell.regressors.length;
  return { job, notes: ignored ? [`${label} takes no regressors, so they are left out.`] : [] };
}
