import { resultOf } from "../../forecast/evaluate/result";
import { runSeries, type SeriesOutcome } from "../../forecast/evaluate/run-series";
import { listTasks, type SeriesTask } from "../../forecast/series/tasks";
import type { ForecastJob, ForecastResult } from "../../forecast/types";
import type { BatchKind } from "./kind";

export const forecastBatch: BatchKind<ForecastJob, SeriesTask, SeriesOutcome, ForecastResult> = {
  split: (job, { read }) => listTasks(job, read),
  work: (job, task, { trainNet }) =>
    runSeries(job, task, async (model, params, features, target) => {
      const { fitColumns } = await import("../../models/fit-columns");
      return fitColumns({ model, params, seed: job.seed }, features, target, trainNet);
    }),
  merge: resultOf,
};
