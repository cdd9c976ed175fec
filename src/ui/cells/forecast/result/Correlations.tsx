import { useCallback, useMemo, useState } from "react";
import { acf, pacf } from "../../../../forecast/correlation";
import type { SeriesReport } from "../../../../forecast/types";
import { Plot } from "../../../plot/Plot";
import type { Draw } from "../../../plot/render";
import { Select } from "../../../widgets/Select";
import type { SeriesProps } from "./props";
import { residualsOf } from "./traces";

const differences = ({ history: { values } }: SeriesReport, lag: number) =>
  Float64Array.from(values.slice(lag), (value, at) => value - values[at]);

const SOURCES = {
  Values: (series: SeriesReport) => Float64Array.from(series.history.values),
  Differences: (series: SeriesReport) => differences(series, 1),
  "Seasonal differences": (series: SeriesReport) => differences(series, series.periods[0]),
  Residuals: residualsOf,
};
type Source = keyof typeof SOURCES;

export function Correlations({ series }: SeriesProps) {
  const [choice, setChoice] = useState<Source>("Values");
  const sources = (Object.keys(SOURCES) as Source[]).filter(
    (name) => name !== "Seasonal differences" || series.periods.length > 0,
  );
  const source = sources.includes(choice) ? choice : "Values";
  const { count, whole, partial } = useMemo(() => {
    const values = SOURCES[source](series);
    const count = values.filter(Number.isFinite).length;
    const [shortest = 0, longest = 0] = [series.periods[0], series.periods.at(-1)];
    const lags = Math.min(Math.max(24, 3 * shortest, longest + 2), 400, Math.floor(count / 2));
    return { count, whole: acf(values, lags).subarray(1), partial: pacf(values, lags) };
  }, [series, source]);
  const bound = 1.96 / Math.sqrt(count);
  return (
    <>
      <div className="row">
        <Select<Source> aria-label="Correlations of" value={source} options={sources} onChange={setChoice} />
        <p className="muted small">
          {count < 4
            ? "There are too few values."
            : "How alike values are that lie a number of steps apart. For pure noise, 95% of the bars stay in the shaded band."}
        </p>
      </div>
      {count >= 4 && (
        <div className="forecast-pair">
          <Correlogram label="Autocorrelation" values={whole} bound={bound} />
          <Correlogram label="Partial autocorrelation" values={partial} bound={bound} />
        </div>
      )}
    </>
  );
}

function Correlogram({ label, values, bound }: { label: string; values: Float64Array; bound: number }) {
  const draw = useCallback<Draw>(
    ({ series: [color], muted, rule }) => ({
      traces: [
        {
          type: "bar",
          x: Array.from(values, (_, at) => at + 1),
          y: Array.from(values),
          width: 0.55,
          marker: { color },
          hovertemplate: "Lag %{x}: %{y:.3f}<extra></extra>",
        },
      ],
      layout: {
        xaxis: { title: { text: "Lag, in steps" }, showgrid: false },
        yaxis: { title: { text: label }, range: [-1.05, 1.05], zeroline: true, zerolinecolor: rule },
        shapes: [
          {
            type: "rect",
            layer: "below",
            xref: "paper",
            x0: 0,
            x1: 1,
            y0: -bound,
            y1: bound,
            fillcolor: `${muted}30`,
            line: { width: 0 },
          },
        ],
      },
    }),
    [label, values, bound],
  );
  return <Plot label={label} height={290} draw={draw} view={String(values.length)} />;
}
