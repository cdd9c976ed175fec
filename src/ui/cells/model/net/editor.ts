import { designNet } from "../../../../models/net/design";
import type { ModelEditor } from "../editors";
import { BackendPicker } from "./BackendPicker";
import { NetSettings } from "./NetSettings";

export const netEditor: ModelEditor = {
  Controls: BackendPicker,
  Settings: NetSettings,
  stepwise: true,
  problem: (cell, plan) => designNet(cell.params, plan).problem,
};
