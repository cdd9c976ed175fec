import { suggestionFor } from "../../../../models/net/design";
import type { ModelPlan } from "../../../../models/types";
import { wiringOf } from "../../../../nets/defaults";
import { layerSchema } from "../../../../nets/layers/registry";
import type { presets } from "../../../../nets/presets";
import { toSettings } from "../../../../nets/wiring";
import type { ModelCell } from "../../../../notebook/cells/model";

type Preset = (typeof presets)[string];

const CONSTANT = "has the same value in every row";

function layersOf(preset: Preset, plan: ModelPlan) {
  const usual = preset.layers(plan);
  // A net with a Reshape layer keeps constant columns, such as the blank corners of an image.
  const constants = plan.leftOut.filter(({ reason }) => reason === CONSTANT).length;
  const drafts = usual.some(({ kind }) => kind === "reshape")
    ? preset.layers({ ...plan, inputs: plan.inputs + constants })
    : usual;
  const layers = drafts.map((draft) => layerSchema.parse(draft));
  return toSettings(wiringOf({ layers }, plan.outputs)).layers;
}

/** The params without those that an edit of the suggested net wrote out. */
function ownParams({ params }: ModelCell, plan: ModelPlan) {
  const suggestion: Record<string, unknown> = params.layers
    ? suggestionFor({ earlyStopping: params.earlyStopping !== false }, plan)
    : {};
  return Object.fromEntries(Object.entries(params).filter(([name, value]) => value !== suggestion[name]));
}

/** Replaces a cell's net, and all that belonged to the old one, with a preset or else with the suggested net. */
export function applyPreset(cell: ModelCell, plan: ModelPlan, preset?: Preset): Partial<ModelCell> {
  const { layers, output, weights, scaling, ...training } = ownParams(cell, plan);
  const nextScaling = preset?.scaling ?? (scaling === "shared" ? undefined : scaling);
  return {
    params: {
      ...training,
      ...(nextScaling !== undefined && { scaling: nextScaling }),
      ...(preset && { layers: layersOf(preset, plan) }),
    },
    task: preset?.reconstructs ? "autoencoder" : cell.task === "autoencoder" ? "auto" : cell.task,
    view: { ...cell.view, positions: undefined },
  };
}
