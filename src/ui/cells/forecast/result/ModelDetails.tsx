import type { SeriesReport } from "../../../../forecast/types";
import type { Value } from "../../../../runtime/column";
import { formatNumber, formatPercent } from "../../../format";
import { FigureTable } from "../../model/result/FigureTable";
import { COEFFICIENT_HINTS, figure, formatP } from "../../model/result/inference";
import { formatFigure, METRICS } from "../wording";

const HEADINGS: Record<string, { label: string } | undefined> = {
  ...METRICS,
  aic: { label: "AIC" },
  aicc: { label: "AICc" },
  adjustedR2: { label: "Adjusted R²" },
  bic: { label: "BIC" },
};

const headingOf = (name: string) =>
  HEADINGS[name]?.label ?? name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");

function written(name: string, value: Value | undefined) {
  if (name === "weight" && typeof value === "number") return formatPercent(value);
  if (typeof value === "boolean") return value ? "yes" : "";
  return typeof value === "string"
    ? value
    : Number.isInteger(value)
      ? String(value)
      : formatFigure(value as number | null);
}

export function ModelDetails({ series: { candidates = [], coefficients = [] } }: { series: SeriesReport }) {
  const columns = [...new Set(candidates.flatMap(Object.keys))];
  const withErrors = coefficients.some(({ stdError }) => stdError != null);
  const withTests = coefficients.some(({ p }) => p != null);
  return (
    <>
      {candidates.length > 0 && (
        <div className="forecast-words stack">
          <h3 className="model-heading">How it was chosen</h3>
          <FigureTable
            label="Candidates"
            head={columns.map(headingOf)}
            rows={candidates.map((row) => columns.map((name) => written(name, row[name])))}
          />
          {columns.includes("handicap") && (
            <p className="muted small">
              Each candidate forecast stretches of the history that it had not seen. The lower its mean error
              (MAE) times its handicap, the greater its weight in the forecast. ETS and Theta smooth the
              series; ARIMA, SARY and ARX regress it on its own past.
            </p>
          )}
        </div>
      )}
      {coefficients.length > 0 && (
        <>
          <h3 className="model-heading">Coefficients</h3>
          <FigureTable
            label="Coefficients"
            head={[
              "Term",
              "Estimate",
              ...(withErrors ? ["Std. error"] : []),
              ...(withTests ? ["t", "p", "VIF"] : []),
            ]}
            hints={COEFFICIENT_HINTS}
            rows={coefficients.map(({ term, estimate, stdError, t, p, vif }) => [
              term,
              formatNumber(estimate),
              ...(withErrors ? [formatNumber(stdError)] : []),
              ...(withTests ? [figure(t, 3), formatP(p), figure(vif, 3)] : []),
            ])}
          />
        </>
      )}
    </>
  );
}
