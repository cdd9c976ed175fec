import type { CurvePoint } from "../../../../nets/monitor";
import type { Palette } from "../../../plot/palette";
import type { Drawing } from "../../../plot/render";
import { thin } from "../../../plot/thin";

const MAX_POINTS = { present: 400, earlier: 120 };

export const CURVES = [
  { field: "loss", name: "Training", hint: "The error on the rows it learns from. Lower is better." },
  {
    field: "validationLoss",
    name: "Validation",
    hint: "The error on rows it does not learn from. If this rises while the other falls, the model is memorising.",
  },
] as const;

export type CurveUnit = "epoch" | "iteration";

export interface Curves {
  by: CurveUnit;
  /** Of the horizontal axis, if not `by`. */
  title?: string;
  log?: boolean;
  loss: CurvePoint[];
  validationLoss: CurvePoint[];
  /** The latest first. */
  earlier?: { name: string; points: CurvePoint[] }[];
  /** Where the kept weights are from. */
  kept?: number;
}

export function drawCurves(curves: Curves, palette: Palette): Drawing {
  const { by, log, earlier = [], kept } = curves;
  function traceOf(points: CurvePoint[], field: "loss" | "validationLoss", most: number) {
    const known = points.filter((point) => Number.isFinite(point[field]) && (!log || point[field]! > 0));
    return {
      ...thin({ x: known.map((point) => point[by]), y: known.map((point) => point[field]!) }, most),
      mode: known.length === 1 ? ("markers" as const) : ("lines" as const),
      hovertemplate: "%{y:.4~g}",
    };
  }
  const traces = [
    ...earlier.map(({ name, points }, age) => ({
      ...traceOf(points, "loss", MAX_POINTS.earlier),
      name,
      line: { width: 1.25, color: palette.muted },
      opacity: 0.7 * 0.7 ** age,
    })),
    ...CURVES.map(({ field, name }, index) => ({
      ...traceOf(curves[field], field, MAX_POINTS.present),
      name,
      line: { width: by === "iteration" && field === "loss" ? 1.25 : 2, color: palette.series[index] },
    })),
  ];
  const unknown = traces.every(({ x }) => x.length === 0) && { range: [0, 1] };
  const few = traces.every(({ x }) => x.every((at) => Number(at) <= 6));
  const rule = { color: palette.muted, width: 1, dash: "dot" as const };
  return {
    traces,
    layout: {
      // Fixed margins spare plotly a second pass, and keep the frame still as the ticks change.
      margin: { l: log ? 82 : 58, r: 14, t: 8, b: 42 },
      xaxis: {
        title: { text: curves.title ?? (by === "epoch" ? "Epoch" : "Iteration") },
        automargin: false,
        rangemode: "tozero",
        nticks: 7,
        dtick: few ? 1 : undefined,
        showgrid: false,
        ...unknown,
      },
      yaxis: {
        title: { text: "Loss" },
        automargin: false,
        nticks: 6,
        ...(log
          ? { type: "log", tickformat: ".2~g" }
          : { type: "linear", rangemode: "tozero", minexponent: 3 }),
        ...unknown,
      },
      hovermode: "x unified",
      shapes:
        kept === undefined
          ? []
          : [{ type: "line", x0: kept, x1: kept, yref: "paper", y0: 0, y1: 1, line: rule }],
    },
  };
}
