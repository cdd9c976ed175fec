import type { Engines } from "../../notebook/run-cell";
import { stoppable } from "./stoppable";

export const graph: Engines["graph"] = stoppable(
  "graph engine",
  () => new Worker(new URL("../../../workers/graph.ts", import.meta.url), { type: "module" }),
);
