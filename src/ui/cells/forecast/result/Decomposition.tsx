import { useCallback, useMemo } from "react";
import { decompose } from "../../../../forecast/decompose";
import { Plot } from "../../../plot/Plot";
import { themed } from "../../../plot/palette";
import type { Draw } from "../../../plot/render";
import type { SeriesProps } from "./props";
import { line, timeLayout } from "./traces";

const GAP = 0.05;

export function Decomposition({ series, time, value }: SeriesProps) {
  const parts = useMemo(() => {
    const values = Float64Array.from(series.history.values);
    const periods = series.periods.filter((period) => values.length > 2 * period);
    const { trend, seasons, remainder } = decompose(values, periods);
    return [
      { name: "Value", values },
      { name: "Trend", values: trend },
      ...seasons.map((values, at) => ({ name: `Season of ${periods[at]}`, values })),
      { name: "Remainder", values: remainder },
    ];
  }, [series]);
  const draw = useCallback<Draw>(
    (palette) => {
      const { axis, history } = series;
      const layout = timeLayout(axis, time, "", false);
      const share = (1 + GAP) / parts.length;
      // The lowest panel has the first axis, which the times stand under.
      const numberOf = (at: number) => (at === parts.length - 1 ? "" : parts.length - at);
      const panels = parts.map(({ name }, at) => {
        const domain = [Math.max(0, 1 + GAP - (at + 1) * share), 1 - at * share];
        const yaxis = { ...layout.yaxis, title: { text: name }, domain };
        return [`yaxis${numberOf(at)}`, themed({ yaxis }, palette).yaxis];
      });
      return {
        traces: parts.map(({ name, values }, at) =>
          line(axis, history.start, values, name, palette.series[at === 0 ? 0 : 2], {
            yaxis: `y${numberOf(at)}`,
          }),
        ),
        layout: { ...layout, ...Object.fromEntries(panels) },
      };
    },
    [series, parts, time],
  );
  return (
    <>
      <Plot label="Decomposition" height={80 + 105 * parts.length} draw={draw} view={series.name} />
      <p className="muted small">
        The lower panels add up to "{value}". They are smoothed from the history by STL, whatever the model.
      </p>
    </>
  );
}
