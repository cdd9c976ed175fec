import { transfer, wrap } from "comlink";
import type { Examinations } from "../../models/explain/examinations";
import type { Engines } from "../../notebook/run-cell";
import type { applyModel } from "../../runtime/apply";
import { columnBuffers } from "../../runtime/column";
import { watchWorker, WorkerDied } from "./watch-worker";

type Jobs = Examinations & { applyModel: typeof applyModel };
type Answer<Name extends keyof Jobs> = Promise<Awaited<ReturnType<Jobs[Name]>>>;

/** A job blocks its worker, so each has its own, which is ended when nobody waits for the answer. */
async function inWorker<Name extends keyof Jobs>(
  name: Name,
  args: Parameters<Jobs[Name]>,
  abandoned?: Promise<unknown>,
): Answer<Name> {
  const worker = new Worker(new URL("../../../workers/predict.ts", import.meta.url), { type: "module" });
  const guard = watchWorker(worker, "predictor");
  void abandoned?.then(() => guard.end(new WorkerDied("The run was stopped.")));
  const jobs = wrap(worker) as unknown as Record<Name, (...args: unknown[]) => Answer<Name>>;
  try {
    return await guard(jobs[name](...args));
  } finally {
    worker.terminate();
  }
}

export const predict: Engines["predict"] = (model, input, options, abandoned) => {
  // A graph is shared with other cells, so it is copied.
  const moved = Array.isArray(input) ? transfer(input, input.flatMap(columnBuffers)) : input;
  return inWorker("applyModel", [model, moved, options], abandoned);
};

export function examine<Name extends keyof Examinations>(
  signal: AbortSignal,
  name: Name,
  ...args: Parameters<Jobs[Name]>
) {
  signal.throwIfAborted();
  return inWorker(name, args, new Promise((resolve) => signal.addEventListener("abort", resolve)));
}
