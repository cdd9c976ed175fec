import { graphLayerSchema, graphPreset, type GnnSettings } from "../../nets/graph/settings";
import type { GnnPlan } from "./plan";
export function suggestGnn(plan: GnnPlan, given: GnnSettings): Partial<GnnSettings> {
  return {layers: graphPreset("summary", plan) as never};
}
