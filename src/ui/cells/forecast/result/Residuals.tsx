import { useCallback, useMemo } from "react";
import { ljungBox } from "../../../../forecast/correlation";
import { formatNumber } from "../../../format";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import type { SeriesProps } from "./props";
import { line, residualsOf, timeLayout } from "./traces";

export function Residuals({ series, time }: SeriesProps) {
  const residuals = useMemo(() => residualsOf(series), [series]);
  const draw = useCallback(
    ({ series: [color], rule }: Palette) => {
      const layout = timeLayout(series.axis, time, "Actual − one-step forecast", false);
      return {
        traces: [line(series.axis, series.history.start, residuals, "Residual", color)],
        layout: { ...layout, yaxis: { ...layout.yaxis, zeroline: true, zerolinecolor: rule } },
      };
    },
    [series, residuals, time],
  );
  const count = residuals.filter(Number.isFinite).length;
  if (count === 0) return <p className="muted">This model made no one-step forecasts of the history.</p>;
  // Hyndman and Athanasopoulos's rule for the number of lags.
  const lags = Math.min(series.periods[0] ? 2 * series.periods[0] : 10, Math.floor(count / 5));
  const arma = series.coefficients?.filter(({ term }) => /^s?(ar|ma)\d+$/.test(term)).length;
  const { statistic, df, pValue } = ljungBox(residuals, lags, arma);
  return (
    <>
      <Plot label="Residuals" height={300} draw={draw} view={series.name} />
      {pValue >= 0 && (
        <p className="muted small">
          Ljung-Box over {lags} lags: Q = {formatNumber(statistic)} on {df} degrees of freedom, p{" "}
          {pValue < 0.001 ? "< 0.001" : `= ${pValue.toFixed(3)}`}.{" "}
          {pValue < 0.05
            ? "The residuals are correlated, so the model leaves some pattern unused."
            : "There is no clear sign of a pattern left in the residuals."}
        </p>
      )}
    </>
  );
}
