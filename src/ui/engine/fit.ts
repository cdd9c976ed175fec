import { proxy, transfer, wrap } from "comlink";
import type { FitOptions, FitService } from "../../models/service";
import type { FitProgress, FitResult } from "../../models/types";
import type { CellOutput } from "../../notebook/cells/kind";
import { columnBuffers } from "../../runtime/column";
import type { CheckpointOptions } from "../storage/checkpoint-store";
import { tables } from "./tables";
import { watchWorker } from "./watch-worker";

export interface RunningFit {
  /** Undefined if it was stopped before it had learnt anything. */
  result: Promise<FitResult | undefined>;
  pause(): void;
  resume(): void;
  step(): void;
  stop(): void;
}

function startWorker() {
  const worker = new Worker(new URL("../../../workers/fit.ts", import.meta.url), { type: "module" });
  return {
    worker,
    service: wrap<FitService<CheckpointOptions>>(worker),
    guard: watchWorker(worker, "trainer"),
  };
}

/** How long to wait after a run before starting a spare worker, so that the result is drawn first. */
const SPARE_AFTER_MS = 500;

let spare: ReturnType<typeof startWorker> | undefined;

/** Loads a trainer ahead of need, so that pressing Train starts at once. */
export function warmUpFit(forNet: boolean) {
  spare ??= startWorker();
  // If that fails, so will the fit, which says why.
  if (forNet) spare.service.warmUp().catch(() => {});
}

/** Each run has a worker to itself, and its memory goes with that worker. */
export function startFit(
  job: NonNullable<CellOutput["job"]>,
  onProgress: (progress: FitProgress) => void,
  options: FitOptions<CheckpointOptions>,
  /** The table may be renamed while the fit runs. */
  tableName: () => Promise<string>,
): RunningFit {
  const { worker, service, guard } = spare ?? startWorker();
  spare = undefined;

  const read = async (name: string) => {
    const column = await tables.column(await tableName(), name);
    return transfer(column, columnBuffers(column));
  };
  let begun = false;
  const report = (progress: FitProgress) => {
    begun = true;
    onProgress(progress);
  };
  let abandon = () => {};
  const abandoned = new Promise<undefined>((resolve) => (abandon = () => resolve(undefined)));

  return {
    result: Promise.race([guard(service.fit(job, proxy(read), proxy(report), options)), abandoned]).finally(
      () => {
        worker.terminate();
        setTimeout(() => warmUpFit(job.model === "net" || job.model === "gnn"), SPARE_AFTER_MS);
      },
    ),
    pause: () => void service.pause(),
    resume: () => void service.resume(),
    step: () => void service.step(),
    stop: () => (begun ? void service.stop() : abandon()),
  };
}
