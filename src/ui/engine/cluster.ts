import type { Engines } from "../../notebook/run-cell";
import { stoppable } from "./stoppable";

export const cluster: Engines["cluster"] = stoppable(
  "clustering engine",
  () => new Worker(new URL("../../../workers/cluster.ts", import.meta.url), { type: "module" }),
);
