import { layerKinds, type LayerKindName } from "../../nets/layers/registry";

export const COMMON_KINDS: LayerKindName[] = ["dense", "dropout", "activation"];

const NAMED: Record<string, LayerKindName[]> = {
  Branches: ["add", "concatenate"],
  Normalising: ["batchNorm", "layerNorm"],
  Categories: ["embedding"],
  "Signals and images": ["reshape", "conv1d", "pool1d", "conv2d", "pool2d", "flatten"],
};

const placed = [...COMMON_KINDS, ...Object.values(NAMED).flat()];
const others = (Object.keys(layerKinds) as LayerKindName[]).filter((kind) => !placed.includes(kind));

/** Behind "More layers". A kind that is listed nowhere still gets a place. */
export const KIND_GROUPS = Object.entries({ ...NAMED, Other: others }).filter(
  ([, kinds]) => kinds.length > 0,
);
