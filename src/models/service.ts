import type { Platform } from "../nets/backends/platform";
import type { Progress } from "../nets/monitor";
import { RemoteControl } from "../nets/remote-control";
import { trainNet } from "../nets/training/train";
import { fitModel } from "./fit";
import type { ColumnReader, FitJob } from "./types";

/** Runs fits, one at a time, for a worker or the command line. */
export function createFitService(platform: Platform) {
  let control: RemoteControl | undefined;
  return {
    fit(job: FitJob, read: ColumnReader, onProgress: (progress: Progress) => void = () => {}) {
      const monitor = (control = new RemoteControl((progress) => onProgress(progress)));
      return fitModel(job, { read, monitor, trainNet: (task, watcher) => trainNet(task, watcher, platform) });
    },
    pause: () => control?.pause(),
    resume: () => control?.resume(),
    stop: () => control?.stop(),
  };
}

export type FitService = ReturnType<typeof createFitService>;
