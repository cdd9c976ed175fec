import type { ModelPlan } from "../../../../models/types";
import { wiringOf, withDefaults } from "../../../../nets/defaults";
import { layOut } from "../../../../nets/layout";
import { netSettingsSchema } from "../../../../nets/settings";

/** The net that a cell's `params` stand for, with what they leave out chosen to suit the data. */
export function designOf(params: Record<string, unknown>, { rows, inputs, outputs }: ModelPlan) {
  const settings = withDefaults(netSettingsSchema.parse(params), { rows, inputs, outputs });
  const wiring = wiringOf(settings, outputs);
  return { settings, wiring, layout: layOut(wiring, [inputs]) };
}
