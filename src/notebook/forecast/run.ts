import { checkJob } from "../../forecast/series/job";
import type { ForecastJob, ForecastReport } from "../../forecast/types";
import { InputError } from "../../runtime/errors";
import type { ForecastCell } from "../cells/forecast";
import { CHOOSE_A_TABLE, type RunContext, type ProfiledOutput } from "../cells/kind";
import { filesBehind, originOf } from "../reading/origin";
import { readingOf } from "../reading/trained";
import { describeEvents } from "./events";
import { offsetsOf } from "./offsets";
import { forecastColumns, partsOf } from "./tables";

/**
 * Notes on numbers in the forecast column that look like codes for a missing value. The data cell asks about them too,
 * but one such code can bend a whole forecast, so the question is repeated here.
 */
function codeNotes(context: RunContext, table: string, value: string): string[] {
  return filesBehind(originOf(context, table)).flatMap(({ name, report }) => {
    const suspected = report.questions?.map(({ answers }) => answers[0].options.missingCodes ?? {}) ?? [];
    const codes = suspected.flatMap((byColumn) => (Object.hasOwn(byColumn, value) ? byColumn[value] : []));
    const note = `In "${value}", ${codes.join(", ")} looks like a code for missing, but is forecast as a number. If it is one, read it as missing in "${name}".`;
    return codes.length > 0 ? [note] : [];
  });
}

/** Checks the settings, and makes tables of the last result. The fitting is a batch. */
export async function runForecastCell(cell: ForecastCell, context: RunContext): Promise<ProfiledOutput> {
  if (!cell.table) return { todo: CHOOSE_A_TABLE };
  const source = context.table(cell.table);
  const future = cell.future && cell.regressors.length > 0 ? context.table(cell.future) : undefined;
  const profiles = await context.tables.profile(source.name);
  if (!cell.value) return { profiles, todo: "Choose the column to forecast." };
  try {
    const { job, notes } = checkJob(cell, source, future);
    const events = cell.events ? await describeEvents(context, cell.events, job.series) : undefined;
    const used = [job.value, job.time, job.series, ...job.regressors];
    const columns = source.columns.filter(({ name }) => used.includes(name));
    const reading = await readingOf(context, source, columns);
    const offsets: ForecastJob["offsets"] = {};
    for (const table of future ? [source, future] : [source])
      offsets[table.name] = await offsetsOf(
        context.tables,
        { table, origin: originOf(context, table.name) },
        job.time,
      );
    const output: ProfiledOutput = {
      profiles,
      notes: [...notes, ...(events?.notes ?? []), ...codeNotes(context, source.name, job.value)],
      batch: { kind: "forecast", job: { ...job, reading, offsets, eventTable: events?.eventTable } },
    };
    const report = context.trained?.report as ForecastReport | undefined;
    if (!report?.series.length) return output;
    const table = await context.tables.store(cell.name, forecastColumns(report));
    const parts = [];
    for (const [part, columns] of Object.entries(partsOf(report)))
      if (columns.length > 0) parts.push(await context.tables.store(`${cell.name}.${part}`, columns));
    return { ...output, table, parts };
  } catch (error) {
    if (error instanceof InputError) return { profiles, error: error.message };
    throw error;
  }
}
