import type { ModelEditor } from "../editors";
import { BackendPicker } from "./BackendPicker";
import { designOf } from "./design";
import { NetSettings } from "./NetSettings";

export const netEditor: ModelEditor = {
  Controls: BackendPicker,
  Settings: NetSettings,
  problem: (cell, plan) => designOf(cell.params, plan).layout.problem,
};
