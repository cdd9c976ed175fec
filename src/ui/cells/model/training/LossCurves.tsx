import { useCallback, useMemo, useState } from "react";
import type { CurvePoint } from "../../../../nets/monitor";
import type { Trained } from "../../../../notebook/notebook";
import { allRuns, runNumber } from "../../../../notebook/runs";
import { PALETTES, type Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import { rehearse } from "../../../plot/render";
import { useTheme } from "../../../store/theme";
import { Checkbox } from "../../../widgets/Checkbox";
import { Select } from "../../../widgets/Select";
import { CURVES, drawCurves, type CurveUnit } from "./draw-curves";
import { useRun } from "./use-run";

const REDRAW_MS = 500;
const NO_POINTS: CurvePoint[] = [];
const UNITS: { value: CurveUnit; label: string }[] = [
  { value: "epoch", label: "By epoch" },
  { value: "iteration", label: "By iteration" },
];

/** Rehearses the drawings of a run, so that the real ones are quick from the start. */
export function warmUpCurves() {
  const curves = [0, 1, 5, 20, 90, 300].map((length) =>
    Array.from({ length }, (_, at) => ({
      epoch: at + 1,
      iteration: at,
      loss: 1 / (at + 1),
      validationLoss: 0.5,
    })),
  );
  rehearse(
    curves.map(
      (points) => (palette) => drawCurves({ by: "epoch", loss: points, validationLoss: points }, palette),
    ),
  );
}

interface LossCurvesProps {
  id: string;
  /** Other models count rounds, not epochs and iterations. */
  isNet: boolean;
  running: boolean;
  /** While a run lasts, this is the run before it. */
  trained?: Trained;
}

export function LossCurves({ id, isNet, running, trained }: LossCurvesProps) {
  const [unit, setUnit] = useState<CurveUnit>();
  const [log, setLog] = useState(false);
  const [overlaid, setOverlaid] = useState(false);
  const run = useRun(id, REDRAW_MS);
  const report = running ? undefined : trained?.report;
  const points = report?.history ?? run?.points ?? NO_POINTS;
  const steps = report?.steps ?? run?.steps ?? NO_POINTS;
  // Someone who steps through the first epoch would otherwise see nothing.
  const by =
    unit ?? (points.length === 0 && steps.length > 0 && run?.phase === "paused" ? "iteration" : "epoch");

  const earlier = useMemo(() => {
    const runs = trained ? allRuns(trained).slice(running ? 0 : 1) : [];
    const named = runs.map((run) => ({ ...run.report, name: `Run ${runNumber(run)}` }));
    return [...named, ...(trained?.earlier ?? []).map((curves) => ({ ...curves, name: "An earlier run" }))]
      .filter(({ history }) => history)
      .map(({ name, history, steps }) => ({ name, points: (by === "epoch" ? history : steps) ?? NO_POINTS }));
  }, [running, trained, by]);
  const { keptEpoch = 0, epochs = 0, iterations = 0 } = report?.training ?? {};
  const kept = keptEpoch < epochs ? keptEpoch * (by === "epoch" ? 1 : iterations / epochs) : undefined;
  const loss = by === "epoch" ? points : steps;
  const draw = useCallback(
    (palette: Palette) =>
      drawCurves(
        {
          by,
          title: isNet ? undefined : "Round",
          log,
          loss,
          validationLoss: points,
          earlier: overlaid ? earlier : [],
          kept,
        },
        palette,
      ),
    [by, isNet, log, loss, points, overlaid, earlier, kept],
  );

  const colors = PALETTES[useTheme()].series;
  const shown = CURVES.filter(({ field }) =>
    (field === "loss" ? loss : points).some((point) => point[field] !== undefined),
  );
  return (
    <div>
      <div className="curve-key row small muted">
        <h4 className="model-heading">Learning curve</h4>
        {shown.map(({ name, hint }, index) => (
          <span key={name} title={hint}>
            <i style={{ color: colors[index] }} />
            {name}
          </span>
        ))}
        {kept !== undefined && (
          <span title="The model has the weights that it had at this point.">
            <i style={{ borderTopStyle: "dotted" }} />
            Kept
          </span>
        )}
      </div>
      <Plot
        label={`Loss by ${isNet ? by : "round"}`}
        height={240}
        draw={draw}
        view={[running, by, log, overlaid].join()}
      />
      <p className="curve-help muted small">
        Loss is how wrong it is: lower is better.{isNet && " An epoch is one pass over the rows."}
      </p>
      <div className="curve-options row small">
        {isNet && (
          <Select
            aria-label="Horizontal axis"
            title="An epoch is a pass over the rows. An iteration is one update, from one batch."
            value={by}
            options={UNITS}
            onChange={(next) => setUnit(next as CurveUnit)}
          />
        )}
        <Checkbox
          checked={log}
          onChange={setLog}
          hint="Shows progress that is small beside the first losses."
        >
          Log scale
        </Checkbox>
        {earlier.length > 0 && (
          <Checkbox
            checked={overlaid}
            onChange={setOverlaid}
            hint="Their training loss, in grey. The older, the fainter."
          >
            Earlier runs ({earlier.length})
          </Checkbox>
        )}
      </div>
    </div>
  );
}
