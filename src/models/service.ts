import type { Platform } from "../nets/backends/platform";
import { RemoteControl } from "../nets/remote-control";
import type { NetTrainer } from "../nets/task";
import { fitModel } from "./fit";
import type { TaskPool } from "./tasks";
import type { ColumnReader, FitJob, FitProgress } from "./types";
import type { Keeper } from "./waypoint";

export interface FitOptions<Keeping> {
  /** Wait before the first iteration. */
  paused?: boolean;
  /** Tells `openKeeper` where this fit's checkpoints go. */
  keeping?: Keeping;
}

/** Runs fits, one at a time, for a worker or the command line. */
export function createFitService<Keeping>(
  platform: Platform,
  openKeeper?: (keeping: Keeping) => Promise<Keeper>,
  pool?: TaskPool,
) {
  let control: RemoteControl | undefined;
  const loadTrainer = () => import("../nets/training/train");
  const trainNet: NetTrainer = async (task, monitor) =>
    (await loadTrainer()).trainNet(task, monitor, platform);
  return {
    /** Loads TensorFlow.js ahead of need. */
    warmUp: async () => void (await Promise.all([loadTrainer(), platform.locateWasm?.()])),
    async fit(
      job: FitJob,
      read: ColumnReader,
      onProgress?: (progress: FitProgress) => void,
      { paused, keeping }: FitOptions<Keeping> = {},
    ) {
      const monitor = (control = new RemoteControl((progress) => onProgress?.(progress)));
      if (paused) monitor.pause();
      const keeper = keeping && (await openKeeper?.(keeping));
      const services = { read, monitor, trainNet, keeper, pool, watched: onProgress !== undefined };
      const { model, report } = await (job.graph
        ? (await import("./gnn/fit")).fitGnn(job, job.graph, services)
        : fitModel(job, services));
      if (!job.warnings) return { model, report };
      return { model, report: { ...report, warnings: [...job.warnings, ...(report.warnings ?? [])] } };
    },
    pause: () => control?.pause(),
    resume: () => control?.resume(),
    step: () => control?.step(),
    stop: () => control?.stop(),
  };
}

export type FitService<Keeping> = ReturnType<typeof createFitService<Keeping>>;
