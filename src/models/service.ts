import type { Platform } from "../nets/backends/platform";
import { RemoteControl } from "../nets/remote-control";
import type { NetTrainer } from "../nets/task";
import { fitModel } from "./fit";
import type { TaskPool } from "./tasks";
import type { ColumnReader, FitJob, FitProgress } from "./types";
import type { CheckpointStore } from "./waypoint";

export interface FitOptions<CheckpointOptions> {
  /** Wait before the first iteration. */
  paused?: boolean;
  /** Tells `openCheckpointStore` where this fit's checkpoints go. */
  checkpointOptions?: CheckpointOptions;
}

/** Runs fits, one at a time, for a worker or the command line. */
export function createFitService<CheckpointOptions>(
  platform: Platform,
  openCheckpointStore?: (checkpointOptions: CheckpointOptions) => Promise<CheckpointStore>,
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
      { paused, checkpointOptions }: FitOptions<CheckpointOptions> = {},
    ) {
      const monitor = (control = new RemoteControl((progress) => onProgress?.(progress)));
      if (paused) monitor.pause();
      const checkpointStore = checkpointOptions && (await openCheckpointStore?.(checkpointOptions));
      const services = { read, monitor, trainNet, checkpointStore, pool, watched: onProgress !== undefined };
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

export type FitService<CheckpointOptions> = ReturnType<typeof createFitService<CheckpointOptions>>;
