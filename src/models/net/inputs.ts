import { kindOfLayer } from "../../nets/all-layers";
import type { NetSettings } from "../../nets/settings";
import type { Needs } from "../../runtime/encodings/kind";

/** An image or a sequence needs its inputs in their places. */
export const isReshaped = ({ layers }: NetSettings) =>
  layers?.some(({ kind }) => kind === "reshape") ?? false;

export const netNeeds = (params: NetSettings): Needs => ({
  inputs: "scaled",
  scaling: params.scaling ?? "standard",
  embeds: params.layers?.some((layer) => kindOfLayer(layer).readsCodes),
  plain: params.weights !== undefined || isReshaped(params),
});
