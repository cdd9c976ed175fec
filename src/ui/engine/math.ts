import { wrap } from "comlink";
import type { runMath } from "../../math/run";
import type { Engines } from "../../notebook/run-cell";
import { watchWorker, WorkerDied } from "./watch-worker";

let connection: ReturnType<typeof connect> | undefined;

function connect() {
  const worker = new Worker(new URL("../../../workers/math.ts", import.meta.url), { type: "module" });
  const guard = watchWorker(worker, "math engine", () => (connection = undefined));
  return { run: wrap<typeof runMath>(worker), guard };
}

/** The worker is kept between runs. An expression blocks it, so it is ended when nobody waits for the answer. */
export const math: Engines["math"] = async (job, abandoned) => {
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
