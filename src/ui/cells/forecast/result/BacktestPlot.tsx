import { useCallback, useState } from "react";
import type { OriginForecast } from "../../../../forecast/types";
import { plural } from "../../../../runtime/errors";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import { Select } from "../../../widgets/Select";
import { formatLevel } from "../wording";
import type { SeriesProps } from "./props";
import { band, line, timeLayout, timeOf } from "./traces";

const MAX_PATHS = 24;

/** The latest forecasts that do not overlap, preferring those that run their whole length. */
function apart(forecasts: OriginForecast[], horizon: number) {
  const kept: OriginForecast[] = [];
  for (const each of forecasts.filter(({ mean }) => mean.length === horizon).toReversed())
    if (each.start + horizon <= (kept[0]?.start ?? Infinity)) kept.unshift(each);
  return kept.slice(-MAX_PATHS);
}

export function BacktestPlot({ series, time, value, level }: SeriesProps) {
  const [choice, setChoice] = useState(0);
  const { origins, fits, forecasts } = series.backtest!;
  const horizon = Math.max(...forecasts.map(({ mean }) => mean.length));
  // Zero stands for whole forecasts.
  const ahead = horizon === 1 ? 1 : Math.min(choice, horizon);
  const draw = useCallback(
    ({ series: [past, future] }: Palette) => {
      const { axis, history } = series;
      const interval = `${formatLevel(level)} interval`;
      const paths = ahead ? forecasts.filter(({ mean }) => mean.length >= ahead) : apart(forecasts, horizon);
      const skipped = Math.max(0, paths[0].start - history.start - Math.max(12, 2 * horizon));
      const at = (field: "mean" | "lower" | "upper") => paths.map((path) => path[field][ahead - 1]);
      const x = paths.map(({ start }) => timeOf(axis, start + ahead - 1));
      const drawn = ahead
        ? [
            band(axis, 0, { lower: at("lower"), upper: at("upper") }, interval, future, {
              x: [...x, ...x.toReversed()],
            }),
            line(axis, 0, at("mean"), "Forecast", future, {
              x,
              mode: x.length > 60 ? "lines" : "lines+markers",
            }),
          ]
        : paths.flatMap((path, index) => [
            band(axis, path.start, path, interval, future, { showlegend: index === 0, legendgroup: "band" }),
            line(axis, path.start, path.mean, "Forecast", future, {
              showlegend: index === 0,
              legendgroup: "mean",
            }),
          ]);
      const actual = line(axis, history.start + skipped, history.values.slice(skipped), "Actual", past);
      return { traces: [actual, ...drawn], layout: timeLayout(axis, time, value) };
    },
    [series, forecasts, horizon, ahead, time, value, level],
  );
  const steps = Array.from({ length: horizon }, (_, at) => ({
    value: String(at + 1),
    label: `${plural(at + 1, "step")} ahead`,
  }));
  return (
    <>
      <div className="row">
        {horizon > 1 && (
          <Select
            aria-label="Forecasts shown"
            value={String(ahead)}
            options={[{ value: "0", label: "Whole forecasts, end to end" }, ...steps]}
            onChange={(step) => setChoice(Number(step))}
          />
        )}
        <p className="muted small">
          The scores come from {plural(origins, "origin")}
          {fits > 0 && ` and ${plural(fits, "fit")}`}.
        </p>
      </div>
      <Plot label="Back-test" height={320} draw={draw} view={`${series.name} ${value} ${ahead}`} />
    </>
  );
}
