import { wrap } from "comlink";
import { watchWorker, WorkerDied } from "./watch-worker";

/** Runs jobs in a worker that is kept between them. A job blocks it, so it is ended when nobody waits for the answer. */
export function stoppable<Job, Result>(name: string, start: () => Worker) {
  let connection: ReturnType<typeof connect> | undefined;

  function connect() {
    const worker = start();
    const guard = watchWorker(worker, name, () => (connection = undefined));
    return { run: wrap(worker) as unknown as (job: Job) => Promise<Result>, guard };
  }

  return async (job: Job, abandoned?: Promise<unknown>): Promise<Result> => {
    const { run, guard } = (connection ??= connect());
    let isRunning = true;
    void abandoned?.then(() => {
      if (!isRunning) return;
      connection = undefined;
      guard.end(new WorkerDied("The run was stopped."));
    });
    try {
      return await guard(run(job));
    } finally {
      isRunning = false;
    }
  };
}
