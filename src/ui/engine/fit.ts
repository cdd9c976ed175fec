import { proxy, transfer, wrap } from "comlink";
import type { FitService } from "../../models/service";
import type { FitResult } from "../../models/types";
import type { Progress } from "../../nets/monitor";
import type { CellOutput } from "../../notebook/cells/kind";
import { columnBuffers } from "../../runtime/column";
import { tables } from "./tables";
import { watchWorker } from "./watch-worker";

export interface RunningFit {
  /** Undefined if it was stopped before it had learnt anything. */
  result: Promise<FitResult | undefined>;
  pause(): void;
  resume(): void;
  stop(): void;
}

function startWorker() {
  const worker = new Worker(new URL("../../../workers/fit.ts", import.meta.url), { type: "module" });
  return { worker, service: wrap<FitService>(worker), guard: watchWorker(worker, "trainer") };
}

let spare: ReturnType<typeof startWorker> | undefined;

/** Loads a trainer ahead of need, so that pressing Train starts at once. */
export function warmUpFit() {
  spare ??= startWorker();
}

/** Each run has a worker to itself, and its memory goes with that worker. */
export function startFit(
  job: NonNullable<CellOutput["job"]>,
  onProgress: (progress: Progress) => void,
): RunningFit {
  const { worker, service, guard } = spare ?? startWorker();
  spare = undefined;

  const read = async (name: string) => {
    const column = await tables.column(job.table, name);
    return transfer(column, columnBuffers(column));
  };
  let begun = false;
  const report = (progress: Progress) => {
    begun = true;
    onProgress(progress);
  };
  let abandon = () => {};
  const abandoned = new Promise<undefined>((resolve) => (abandon = () => resolve(undefined)));

  return {
    result: Promise.race([guard(service.fit(job, proxy(read), proxy(report))), abandoned]).finally(() => {
      worker.terminate();
      warmUpFit();
    }),
    pause: () => void service.pause(),
    resume: () => void service.resume(),
    stop: () => (begun ? void service.stop() : abandon()),
  };
}
