import { z } from "zod";
import { runInThread } from "../../notebook/batches/in-thread";
import { columnLength, numberColumn, textColumn } from "../../runtime/column";
import { eventTableOf } from "../adjust/event-table";
import { forecastFields } from "../schema";
import { checkJob } from "../series/job";

function columnOf([name, values]) {
  if (values[0] instanceof Date)
    return { name, type: "timestamp", values: Float64Array.from(values, (time) => Number(time ?? NaN)) };
  if (values.some((value) => typeof value === "string")) return textColumn(name, values);
  const column = numberColumn(
    name,
    values.map((value) => value ?? NaN),
  );
  return { ...column, type: values.every(Number.isInteger) ? "integer" : "number" };
}

/** Runs a forecast cell's batch without a database. A table is arrays by column name; the value is `y`. */
export function runColumns(table, cell, future = undefined, events = undefined) {
  const tables = { table, future, events };
  const columnsOf = (name) => Object.entries(tables[name]).map(columnOf);
  const infoOf = (name) => ({ name, columns: columnsOf(name), rowCount: columnLength(columnsOf(name)[0]) });
  const settings = z.object(forecastFields).parse({ value: "y", time: table.t && "t", ...cell });
  const { job } = checkJob(settings, infoOf("table"), future && infoOf("future"));
  const eventTable = events && eventTableOf(infoOf("events"), job.series);
  const column = async (name, wanted) => columnsOf(name).find((each) => each.name === wanted);
  return runInThread({ kind: "forecast", job: { ...job, eventTable } }, { column });
}

export const range = (length, of = (at) => at) => Array.from({ length }, (_, at) => of(at));

/** Uniform on ±½, the same each time. */
export const noise = (at) => ((Math.abs(Math.sin(at * 12.9898 + 1)) * 43758.5453) % 1) - 0.5;
