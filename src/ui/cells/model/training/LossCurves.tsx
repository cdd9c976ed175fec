import { useCallback } from "react";
import type { Report } from "../../../../models/types";
import type { CurvePoint } from "../../../../nets/monitor";
import { PALETTES, type Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import { rehearse, type Drawing } from "../../../plot/render";
import { thin } from "../../../plot/thin";
import { useTheme } from "../../../store/theme";
import { useRun } from "./use-run";

const REDRAW_MS = 500;
const MOST_POINTS = 400;
const NO_POINTS: CurvePoint[] = [];

const CURVES = [
  { field: "loss", name: "Training", hint: "The error on the rows it learns from. Lower is better." },
  {
    field: "validationLoss",
    name: "Validation",
    hint: "The error on rows it does not learn from. If this rises while the other falls, the model is memorising.",
  },
] as const;

function drawCurves(points: CurvePoint[], keptEpoch: number | undefined, palette: Palette): Drawing {
  const traces = CURVES.map(({ field, name }) => {
    const known = points.filter((point) => Number.isFinite(point[field]));
    const curve = { x: known.map(({ epoch }) => epoch), y: known.map((point) => point[field]!) };
    return {
      ...thin(curve, MOST_POINTS),
      name,
      mode: known.length === 1 ? ("markers" as const) : ("lines" as const),
      line: { width: 2 },
      hovertemplate: "%{y:.4~g}",
    };
  });
  const unknown = points.length === 0 && { range: [0, 1] };
  const rule = { color: palette.muted, width: 1, dash: "dot" as const };
  return {
    traces,
    layout: {
      // Fixed margins spare plotly a second pass, and keep the frame still as the ticks change.
      margin: { l: 54, r: 14, t: 8, b: 42 },
      xaxis: {
        title: { text: "Epoch" },
        automargin: false,
        rangemode: "tozero",
        nticks: 7,
        showgrid: false,
        ...unknown,
      },
      yaxis: {
        title: { text: "Loss" },
        automargin: false,
        rangemode: "tozero",
        nticks: 6,
        minexponent: 3,
        ...unknown,
      },
      hovermode: "x unified",
      shapes:
        keptEpoch === undefined
          ? []
          : [{ type: "line", x0: keptEpoch, x1: keptEpoch, yref: "paper", y0: 0, y1: 1, line: rule }],
    },
  };
}

/** Rehearses the drawings of a run, so that the real ones are quick from the start. */
export function warmUpCurves() {
  const curve = (length: number) =>
    Array.from({ length }, (_, at) => ({
      epoch: at + 1,
      iteration: at,
      loss: 1 / (at + 1),
      validationLoss: 0.5,
    }));
  rehearse(
    [0, 1, 5, 20, 90, 300].map((length) => (palette) => drawCurves(curve(length), undefined, palette)),
  );
}

/** The curves of `report`, or without one, those of the run under way. */
export function LossCurves({ id, report }: { id: string; report?: Report }) {
  const run = useRun(id, REDRAW_MS);
  const points = report?.history ?? run?.points ?? NO_POINTS;
  const { training } = report ?? {};
  const keptEpoch = training && training.keptEpoch < training.epochs ? training.keptEpoch : undefined;
  const draw = useCallback((palette: Palette) => drawCurves(points, keptEpoch, palette), [points, keptEpoch]);
  const colors = PALETTES[useTheme()].series;
  const shown = CURVES.filter(({ field }) => points.some((point) => point[field] !== undefined));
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
        {keptEpoch !== undefined && (
          <span title="The model has the weights that it had at this point.">
            <i style={{ borderTopStyle: "dotted" }} />
            Kept
          </span>
        )}
      </div>
      <Plot label="Loss by epoch" height={240} draw={draw} view={report ? "done" : "live"} />
    </div>
  );
}
