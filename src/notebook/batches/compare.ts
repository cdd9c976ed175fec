import { leaderboardOf } from "../../models/compare/leaderboard";
import { listTrials, runTrial } from "../../models/compare/trials";
import type { Comparison, Leaderboard, Trial, TrialScore } from "../../models/compare/types";
import type { TableName } from "../../tables/types";
import type { BatchKind } from "./kind";

export const compareBatch: BatchKind<
  Comparison & { table: TableName },
  Trial,
  TrialScore,
  { report: Leaderboard }
> = {
  split: (job, { read }) => listTrials(job, (name) => read(job.table, name)),
  work: (job, trial, { read, trainNet }) =>
    runTrial(job, trial, { read: (name) => read(job.table, name), trainNet }),
  merge: (job, trials) => ({ report: leaderboardOf(job, trials) }),
};
