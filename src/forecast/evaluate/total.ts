import { reconcile } from "../../runtime/forecast/total";
import type { Settled } from "./result";

/** The tasks, with the total's forecast made the sum of the others'. Until all those are there, it has none. */
export function withTotal(tasks: Settled[]): Settled[] {
  const { task, outcome } = tasks.at(-1)!;
  if (!task.isTotal || !outcome) return tasks;
  const others = tasks.slice(0, -1);
  const parts = others.filter(({ task }) => task.series);
  const failed = parts.find(({ error }) => error);
  if (failed) return [...others, { task, error: `It needs a forecast of "${failed.task.name}".` }];
  if (parts.some(({ outcome }) => !outcome)) return others;
  const forecasts = parts.map(({ outcome }) => outcome!.report.forecast);
  const { forecast, bands, notes } = outcome.report;
  const lacking = others.length - parts.length;
  const report = {
    ...outcome.report,
    forecast: reconcile(forecast, forecasts),
    bands: bands.map(({ level, ...band }) => {
      const { lower, upper } = reconcile({ ...band, mean: forecast.mean }, forecasts);
      return { level, lower, upper };
    }),
    notes: lacking > 0 ? [...notes, `It lacks the ${lacking} series without a forecast.`] : notes,
  };
  return [...others, { task, outcome: { ...outcome, report } }];
}
