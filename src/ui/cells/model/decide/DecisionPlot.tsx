import { useCallback, useState } from "react";
import { calibrationPoints, gainPoint, precisionPoint, type Point } from "../../../../models/decision/curves";
import type { Outcomes, Tally } from "../../../../models/decision/tally";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import type { Drawing } from "../../../plot/render";
import { Select } from "../../../widgets/Select";

interface DecisionPlotProps {
  tally: Tally;
  positive: number;
  label: string;
  /** The outcomes at every threshold, and at the present one. */
  byStep: Outcomes[];
  now: Outcomes;
}

interface Curve {
  hint(label: string): string;
  axes: [x: string, y: string];
  lines(props: DecisionPlotProps): { points: Point[]; guide: Point[]; now?: Point };
}

const DIAGONAL: Point[] = [
  [0, 0],
  [1, 1],
];

const CURVES = {
  "Precision and recall": {
    hint: (label) =>
      `Catching more “${label}” brings more false alarms. The dot is your threshold; dashed is guessing.`,
    axes: ["Recall: share caught", "Precision: flags that are right"],
    lines({ byStep, now }) {
      const [, share] = precisionPoint(byStep[0]);
      return {
        points: byStep.map(precisionPoint),
        guide: DIAGONAL.map(([x]) => [x, share]),
        now: precisionPoint(now),
      };
    },
  },
  Gain: {
    hint: (label) =>
      `How many “${label}” you reach, going down the rows from the likeliest. Dashed is a random order.`,
    axes: ["Share of rows flagged", "Share caught"],
    lines: ({ byStep, now }) => ({
      points: [...byStep.map(gainPoint), [0, 0]],
      guide: DIAGONAL,
      now: gainPoint(now),
    }),
  },
  Calibration: {
    hint: (label) => `On the dashed line, of the rows that are given 30%, 30% really are “${label}”.`,
    axes: ["Probability given", "Share that really is"],
    lines: ({ tally, positive }) => ({ points: calibrationPoints(tally, positive), guide: DIAGONAL }),
  },
} satisfies Record<string, Curve>;

type CurveName = keyof typeof CURVES;

const traceOf = (points: Point[]) => ({
  x: points.map(([x]) => x),
  y: points.map(([, y]) => y),
  hovertemplate: "%{x:.1%}, %{y:.1%}<extra></extra>",
});

export function DecisionPlot({ tally, positive, label, byStep, now }: DecisionPlotProps) {
  const [name, setName] = useState<CurveName>("Precision and recall");
  const curve: Curve = CURVES[name];
  const draw = useCallback(
    (palette: Palette): Drawing => {
      const lines = curve.lines({ tally, positive, label, byStep, now });
      const [xaxis, yaxis] = curve.axes.map((text) => ({
        title: { text },
        range: [-0.03, 1.03],
        tickformat: ".0%",
      }));
      return {
        traces: [
          {
            ...traceOf(lines.guide),
            mode: "lines",
            hoverinfo: "skip",
            hovertemplate: "",
            line: { color: palette.muted, width: 1, dash: "dash" },
          },
          {
            ...traceOf(lines.points),
            mode: lines.now ? "lines" : "lines+markers",
            line: { color: palette.series[0] },
          },
          {
            ...traceOf(lines.now ? [lines.now] : []),
            mode: "markers",
            marker: { color: palette.series[1], size: 11 },
          },
        ],
        layout: { showlegend: false, xaxis, yaxis },
      };
    },
    [curve, tally, positive, label, byStep, now],
  );
  return (
    <div className="decide-plot">
      <Select<CurveName>
        aria-label="Plot"
        value={name}
        options={Object.keys(CURVES) as CurveName[]}
        onChange={setName}
      />
      <p className="muted small">{curve.hint(label)}</p>
      <Plot label={name} height={250} draw={draw} view={name} />
    </div>
  );
}
