import { taskPool } from "../../notebook/batches/pool";
import { connectWorker, CORES } from "./pool-worker";

/** For the fit's worker, which starts more of its own script. They end when it does. */
export const fitPool = taskPool(CORES, (batch, tables) =>
  connectWorker(new Worker(self.location.href, { type: "module", name: "batch" }), batch, tables),
);
