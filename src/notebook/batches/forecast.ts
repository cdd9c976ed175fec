import { withCalendars } from "../../forecast/adjust/calendar";
import { resultOf } from "../../forecast/evaluate/result";
import { runSeries, type SeriesOutcome } from "../../forecast/evaluate/run-series";
import { listTasks, type SeriesTask } from "../../forecast/series/tasks";
import type { ForecastJob, ForecastResult } from "../../forecast/types";
import type { BatchKind } from "./kind";

export const forecastBatch: BatchKind<ForecastJob, SeriesTask, SeriesOutcome, ForecastResult> = {
  split: async (job, services) => withCalendars(job, await listTasks(job, services.read), services),
  work: (job, task, { trainNet }) =>
    runSeries(job, task, async (model, params, features, target) => {
      const { fitColumns } = await import("../../models/fit-columns");
      return fitColumns({ model, params, seed: job.seed }, features, target, trainNet);
    }),
  merge: resultOf,
};
