import type { Data, Layout } from "plotly.js";
import type { Axis, SeriesReport } from "../../../../forecast/types";
import { timeAt } from "../../../../runtime/forecast/times";

type Numbers = ArrayLike<number | null>;
const isDated = ({ type }: Axis) => type === "date" || type === "timestamp";

/** plotly reads a number on a date axis in local time, and text as it stands. */
export function timeOf(axis: Axis, position: number) {
  const time = timeAt(axis, position);
  return isDated(axis) ? new Date(time).toISOString().slice(0, axis.type === "date" ? 10 : -1) : time;
}

const timesFrom = (axis: Axis, start: number, count: number) =>
  Array.from({ length: count }, (_, at) => timeOf(axis, start + at));

export function line(axis: Axis, start: number, values: Numbers, name: string, color: string, more?: object) {
  return {
    name,
    x: timesFrom(axis, start, values.length),
    y: Array.from(values),
    mode: values.length === 1 ? "markers" : "lines",
    line: { color, width: 1.6 },
    marker: { color },
    ...more,
  } as Data;
}

/** Shades between two lines. The interval of a single step has no area, so it is a bar. */
export function band(
  axis: Axis,
  start: number,
  { lower, upper }: { lower: number[]; upper: number[] },
  name: string,
  color: string,
  more?: object,
) {
  const times = timesFrom(axis, start, lower.length);
  return {
    name,
    x: [...times, ...times.toReversed()],
    y: [...upper, ...lower.toReversed()],
    mode: "lines",
    fill: "toself",
    fillcolor: `${color}30`,
    line: { color: `${color}50`, width: lower.length === 1 ? 8 : 0 },
    hoverinfo: "skip",
    ...more,
  } as Data;
}

export const timeLayout = (axis: Axis, time: string, value: string, legend = true): Partial<Layout> => ({
  xaxis: { title: { text: time }, type: isDated(axis) ? "date" : "linear", showgrid: false },
  yaxis: { title: { text: value }, hoverformat: ",.5~r" },
  hovermode: "x unified",
  showlegend: legend,
  legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", traceorder: "normal" },
});

/** NaN where there was no one-step forecast, or the value was filled in. */
export function residualsOf({ history: { start, values, fitted, filled } }: SeriesReport) {
  const residuals = Float64Array.from(values, (value, at) => value - (fitted[at] ?? NaN));
  for (const position of filled) residuals[position - start] = NaN;
  return residuals;
}
