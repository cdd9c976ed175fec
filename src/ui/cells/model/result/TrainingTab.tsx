import { describeBackend, type TrainingSummary } from "../../../../nets/monitor";
import { plural } from "../../../../runtime/errors";
import { formatCount, formatDuration } from "../../../format";
import { useCellState } from "../../../store/states";
import { TablePicker } from "../../../widgets/TablePicker";

const LABELS: Record<string, string> = { history: "By epoch", iterations: "By iteration" };

const ENDINGS: Record<TrainingSummary["ending"], string> = {
  finished: "Finished",
  early: "Ended early, as it no longer improved,",
  precise: "Reached the loss you asked for",
  waypoint: "Went back to the waypoint",
  stopped: "Stopped by you",
  diverged: "Broke off",
};

export function describeEnding({ ending, epochs, iterations, keptEpoch, members }: TrainingSummary): string {
  const passes = (count: number) => Number(count.toFixed(1));
  const kept = keptEpoch < epochs ? `, keeping the weights of epoch ${passes(keptEpoch)}` : "";
  const updates = iterations === epochs ? "" : ` (${plural(iterations, "iteration")})`;
  const each = members ? ` of ${members} members` : "";
  return `${ENDINGS[ending]} after ${plural(passes(epochs), "epoch")}${updates}${each}${kept}.`;
}

const describeSpeed = ({ seconds, rowsPerSecond, backend }: TrainingSummary) =>
  `It took ${formatDuration(seconds)} on ${describeBackend(backend)}, at ${formatCount(rowsPerSecond)} rows per second. ${backend.reason}`;

export function TrainingTab({ id, training }: { id: string; training: TrainingSummary }) {
  const { output, revision } = useCellState(id);
  const tables = Object.keys(LABELS).flatMap(
    (part) => output.parts?.find(({ name }) => name.endsWith(`.${part}`)) ?? [],
  );
  return (
    <>
      {training.ending !== "waypoint" && <p>{describeSpeed(training)}</p>}
      {tables.length > 0 && (
        <>
          <TablePicker tables={tables} revision={revision} labelOf={(part) => LABELS[part]} />
          <p className="muted small">A long run is thinned to about 1,000 rows or fewer.</p>
        </>
      )}
    </>
  );
}
