import type { Engines } from "../../notebook/run-cell";
import { stoppable } from "./stoppable";

export const math: Engines["math"] = stoppable(
  "math engine",
  () => new Worker(new URL("../../../workers/math.ts", import.meta.url), { type: "module" }),
);
