import { designNet } from "../../../../models/net/design";
import { netNeeds } from "../../../../models/net/inputs";
import type { ModelEditor } from "../editors";
import { NetSettings } from "./NetSettings";

export const netEditor: ModelEditor = {
  Settings: NetSettings,
  stepwise: true,
  needs: (cell, plan) => netNeeds(designNet(cell.params, plan).settings),
  problem: (cell, plan) => designNet(cell.params, plan).problem,
};
