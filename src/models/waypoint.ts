import { netOf } from "../nets/export/limits";
import type { Checkpoint } from "../nets/training/checkpoint";
import { withWeights } from "../nets/weights";
import type { ModelFile } from "../runtime/format";

export interface Waypoint {
  checkpoint: Checkpoint;
  /** The model without values in its weights. */
  blank: ModelFile;
}

/** Where a fit keeps its checkpoints, and the one that it starts from. */
export interface CheckpointStore {
  from?: Checkpoint;
  /** The model that `from` has the weights of. */
  blank?: ModelFile;
  /** Score `from` as it is, without training. */
  scoreOnly?: boolean;
  keep(waypoint: Waypoint, kind: "latest" | "waypoint"): Promise<void>;
  /** What went wrong in keeping them. */
  notes: string[];
}

export function modelAt({ blank, checkpoint }: Waypoint): ModelFile {
  const predictor = blank.predictor.kind === "gnn" ? blank.predictor : netOf(blank);
  return { ...blank, predictor: { ...predictor, layers: withWeights(predictor.layers, checkpoint.state) } };
}
