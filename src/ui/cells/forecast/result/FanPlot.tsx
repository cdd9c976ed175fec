import { useCallback, useState } from "react";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import { Checkbox } from "../../../widgets/Checkbox";
import { formatLevel } from "../wording";
import type { SeriesProps } from "./props";
import { band, line, timeLayout, timeOf } from "./traces";

interface FanPlotProps extends Omit<SeriesProps, "series"> {
  series: Pick<
    SeriesProps["series"],
    "name" | "axis" | "length" | "history" | "forecast" | "bands" | "spikes"
  >;
}

export function FanPlot({ series, time, value, level }: FanPlotProps) {
  const [whole, setWhole] = useState(false);
  // Beside a long history the forecast would be a sliver.
  const older = Math.max(0, series.history.values.length - Math.max(150, 6 * series.forecast.mean.length));
  const skipped = whole ? 0 : older;
  const draw = useCallback(
    ({ series: [past, future], text }: Palette) => {
      const { axis, history, length, forecast, bands } = series;
      const start = history.start + skipped;
      const filled = history.filled.filter((position) => position >= start);
      const spikes = (series.spikes ?? []).filter(({ at }) => at >= start);
      const levels = [level, ...bands.map((each) => each.level)].map(formatLevel).toReversed();
      const unseen = { showlegend: false, mode: "lines", line: { width: 0 } };
      return {
        traces: [
          line(axis, start, history.values.slice(skipped), "History", past),
          line(axis, length - 1, [history.values.at(-1)!, forecast.mean[0]], "", future, {
            showlegend: false,
            hoverinfo: "skip",
          }),
          band(axis, length, forecast, `${levels.join(", ")} intervals`, future, { legendrank: 1001 }),
          ...bands.map((each) => band(axis, length, each, "", future, { showlegend: false })),
          line(axis, length, forecast.upper, "Upper", future, unseen),
          line(axis, length, forecast.mean, "Forecast", future, { line: { color: future, width: 2.2 } }),
          line(axis, length, forecast.lower, "Lower", future, unseen),
          {
            name: "Filled in",
            mode: "markers" as const,
            x: filled.map((position) => timeOf(axis, position)),
            y: filled.map((position) => history.values[position - history.start]),
            marker: { color: text, symbol: "circle-open", size: 7 },
          },
          {
            name: "Spike",
            mode: "markers" as const,
            x: spikes.map(({ at }) => timeOf(axis, at)),
            y: spikes.map(({ value }) => value),
            marker: { color: text, symbol: "x-thin-open", size: 8 },
          },
        ],
        layout: timeLayout(axis, time, value),
      };
    },
    [series, time, value, level, skipped],
  );
  return (
    <>
      <Plot
        label="History and forecast"
        height={340}
        draw={draw}
        view={`${series.name} ${value} ${skipped}`}
      />
      {older > 0 && (
        <div className="row small">
          <Checkbox checked={whole} onChange={setWhole}>
            Show older history
          </Checkbox>
        </div>
      )}
    </>
  );
}
