import { useEffect, useState } from "react";
import { modelAt } from "../../../../../models/waypoint";
import { netSettingsSchema, SETTING_GROUPS } from "../../../../../nets/settings";
import { InputError, plural } from "../../../../../runtime/errors";
import { download } from "../../../../download";
import { formatCount, formatNumber } from "../../../../format";
import { listWaypoints, readWaypoint, type Place, type WaypointSummary } from "../../../../storage/waypoints";
import { useNotebook } from "../../../../store/notebook";
import { train, useTraining } from "../../../../store/training";
import { Button } from "../../../../widgets/Button";
import { Fold } from "../../../../widgets/Fold";
import { SchemaForm } from "../../../../widgets/SchemaForm";
import { showFailure } from "../../../../widgets/Toasts";
import type { NetProps } from "../props";
import "./WaypointsFold.css";

const REFRESH_MS = 1000;

export function WaypointsFold({ cell, update }: NetProps) {
  const waypointEvery = netSettingsSchema.shape.waypointEvery.parse(cell.params.waypointEvery);
  const waypointUnit = netSettingsSchema.shape.waypointUnit.parse(cell.params.waypointUnit);
  return (
    <Fold
      title="Waypoints"
      summary={
        waypointEvery
          ? `one every ${plural(waypointEvery, waypointUnit)}`
          : "snapshots of the net to go back to; none kept"
      }
    >
      <div className="fields net-fields">
        <SchemaForm
          schema={netSettingsSchema}
          value={cell.params}
          only={({ name }) => SETTING_GROUPS.waypoints.includes(name)}
          onChange={(params, field) => update({ params }, field)}
        />
      </div>
      <WaypointList id={cell.id} name={cell.name} />
    </Fold>
  );
}

async function exportWaypoint(place: Place, name: string, { slot, iteration }: WaypointSummary) {
  const waypoint = await readWaypoint(place, slot);
  if (!waypoint) throw new InputError("It has made way for newer ones.");
  download(
    `${name}-${iteration}.model.json`,
    new Blob([JSON.stringify(modelAt(waypoint))], { type: "application/json" }),
  );
}

function WaypointList({ id, name }: { id: string; name: string }) {
  const notebook = useNotebook((store) => store.id);
  const running = useTraining(({ runs }) => runs[id] !== undefined);
  const [waypoints, setWaypoints] = useState<WaypointSummary[]>([]);
  useEffect(() => {
    const refresh = () => listWaypoints([notebook, id]).then(setWaypoints, () => {});
    void refresh();
    const timer = running ? setInterval(refresh, REFRESH_MS) : undefined;
    return () => clearInterval(timer);
  }, [notebook, id, running]);

  if (waypoints.length === 0)
    return (
      <p className="muted small">
        A waypoint is the net as it stood at one moment of training. Say how often to keep one, then train.
      </p>
    );
  return (
    <div className="waypoints">
      <table className="numeric" aria-label="Waypoints">
        <thead>
          <tr>
            {["Kept at", "Epoch", "Iteration", "Loss", "Validation loss"].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {waypoints.map((waypoint) => (
            <tr key={waypoint.slot}>
              <td>{new Date(waypoint.savedAt).toLocaleTimeString()}</td>
              <td>{Number(waypoint.epoch.toFixed(2))}</td>
              <td>{formatCount(waypoint.iteration)}</td>
              <td>{formatNumber(waypoint.loss)}</td>
              <td>{formatNumber(waypoint.validationLoss)}</td>
              <td>
                <Button
                  variant="quiet"
                  disabled={running}
                  title="Makes this the cell's model, and scores it."
                  onClick={() => void train(id, { from: waypoint.slot, scoreOnly: true })}
                >
                  Go back
                </Button>
                <Button
                  variant="quiet"
                  disabled={running}
                  title="Goes on from here, with the settings as they are now."
                  onClick={() => void train(id, { from: waypoint.slot })}
                >
                  Train on
                </Button>
                <Button
                  variant="quiet"
                  onClick={() =>
                    exportWaypoint([notebook, id], name, waypoint).catch((error) =>
                      showFailure("Could not export the waypoint.", error),
                    )
                  }
                >
                  Export
                </Button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
