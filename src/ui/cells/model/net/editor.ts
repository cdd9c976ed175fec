import { designNet } from "../../../../models/net/design";
import { needsOf } from "../../../../models/plan-fit";
import type { ModelEditor } from "../editors";
import { NetSettings } from "./NetSettings";

export const netEditor: ModelEditor = {
  Settings: NetSettings,
  stepwise: true,
  needs: (cell, plan) => ({ ...needsOf(cell), scaling: designNet(cell.params, plan).settings.scaling }),
  problem: (cell, plan) => designNet(cell.params, plan).problem,
};
