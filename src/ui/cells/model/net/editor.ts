import { designNet } from "../../../../models/net/design";
import type { ModelEditor } from "../editors";
import { NetSettings } from "./NetSettings";

export const netEditor: ModelEditor = {
  Settings: NetSettings,
  stepwise: true,
  problem: (cell, plan) => designNet(cell.params, plan).problem,
};
