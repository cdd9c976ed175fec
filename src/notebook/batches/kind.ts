import type { HolidaySource } from "../../forecast/adjust/holidays";
import type { NetTrainer } from "../../nets/task";
import type { Column } from "../../runtime/column";
import type { TableName } from "../../tables/types";

/** What the place that runs a batch provides. */
export interface BatchServices {
  /** The caller must not change the column: later tasks get the same one. */
  read(table: TableName, column: string): Promise<Column>;
  trainNet: NetTrainer;
  /** Handed in, so that the page's own bundle gets no second copy of the library. */
  holidaysOf: HolidaySource;
}

export type Settled<Task, Outcome> = { task: Task; outcome?: Outcome; error?: string };

export interface BatchResult<Model = unknown, Report = unknown> {
  model?: Model;
  report: Report;
}

/** Long work that falls into independent tasks, for a pool of workers. All that passes between them is plain data. */
export interface BatchKind<
  Job = unknown,
  Task = unknown,
  Outcome = unknown,
  Result extends BatchResult = BatchResult,
> {
  split(job: Job, services: BatchServices): Promise<Task[]>;
  /** A task that throws fails alone. */
  work(job: Job, task: Task, services: BatchServices): Promise<Outcome>;
  /**
   * Puts together what is there so far; a task with neither outcome nor error has not been done. It runs on the
   * page's thread, so it must be quick.
   */
  merge(job: Job, tasks: Settled<Task, Outcome>[]): Result;
}
