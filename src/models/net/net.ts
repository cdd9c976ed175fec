import { netSettingsSchema } from "../../nets/settings";
import { defineModel } from "../kind";
import { isReshaped, netNeeds } from "./inputs";
import type { NetReport } from "./report";

export const net = defineModel<typeof netSettingsSchema, NetReport>({
  label: "Neural net",
  help: "Layers of weights, composed on a canvas and trained by gradient descent.",
  schema: netSettingsSchema,
  costly: () => true,
  needs: netNeeds,
  severalTargets: true,
  stopsEarly: (params) => params.earlyStopping,
  // Constant columns are kept for an image, which would lose its shape without its blank border pixels.
  keepsConstants: isReshaped,
  fit: async (params, context) => (await import("./fit")).fitNet(params, context),
});
