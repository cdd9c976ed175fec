import type { CheckpointStore } from "../../models/waypoint";
import { InputError, messageOf } from "../../runtime/errors";
import { explained } from "./database";
import { addWaypoint, advanceRun, LATEST, readWaypoint, type Place } from "./waypoints";

export interface CheckpointOptions {
  place: Place;
  run: string;
  most: number;
  /** The waypoint to begin at. */
  from?: string;
  /** Begin at the run's latest checkpoint, if it got that far. */
  resumes?: boolean;
  scoreOnly?: boolean;
}

/** Keeps a fit's checkpoints in the browser. Training goes on when they cannot be stored. */
export async function openCheckpointStore({
  place,
  run,
  most,
  from,
  resumes,
  scoreOnly,
}: CheckpointOptions): Promise<CheckpointStore> {
  const start =
    (resumes && (await readWaypoint(place, LATEST))) ||
    (from && (await readWaypoint(place, from))) ||
    undefined;
  if (from && !start) throw new InputError("That waypoint has made way for newer ones. Choose another.");
  const notes: string[] = [];
  const note = (error: unknown) =>
    void (notes[0] = `Checkpoints could not be stored. ${messageOf(explained(error))}`);
  return {
    from: start?.checkpoint,
    blank: start?.blank,
    scoreOnly,
    notes,
    keep: (waypoint, kind) =>
      (kind === "latest" ? advanceRun(place, run, waypoint) : addWaypoint(place, run, waypoint, most)).catch(
        note,
      ),
  };
}
