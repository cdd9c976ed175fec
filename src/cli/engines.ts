import type { Engines } from "../notebook/run-cell";
import { applyModel } from "../runtime/apply";
import type { TableEngine } from "../tables/types";
import { openTableEngine } from "./database";

/** What the page keeps in workers, in this process. */
export async function openEngines(tables?: TableEngine): Promise<Engines> {
  return {
    tables: tables ?? (await openTableEngine()),
    predict: async (model, input, options) => applyModel(model, input, options),
    math: async (job) => (await import("../math/run")).runMath(job),
    graph: async (job) => (await import("../graphs/run")).runGraph(job),
    cluster: async (job) => (await import("../models/cluster/run")).runClusters(job),
  };
}
