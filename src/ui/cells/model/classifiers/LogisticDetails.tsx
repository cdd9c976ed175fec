import type { Trained } from "../../../../notebook/notebook";
import type { Value } from "../../../../runtime/column";
import type { ClassTarget } from "../../../../runtime/format";
import { formatNumber } from "../../../format";
import { FigureTable } from "../result/FigureTable";
import "./classifiers.css";

const MOST_SHOWN = 500;

const figure = (value?: Value) => formatNumber(value as number | null);
const pValue = (value?: Value) =>
  typeof value !== "number" ? "–" : value < 0.0001 ? "< 0.0001" : value.toFixed(4);

const HINTS = {
  Estimate: "The change in the log-odds for one unit more of the term.",
  "95% interval": "Of the estimate (Wald).",
  p: "The chance of an estimate this far from 0 if the term had no effect.",
  "Odds ratio": "What one unit more of the term multiplies the odds by.",
  VIF: "How far the other terms repeat this one. Above 10, its estimate is unsteady.",
};

const STATISTICS = {
  deviance: "Deviance",
  nullDeviance: "Null deviance",
  pseudoR2: "Pseudo R² (McFadden)",
  aic: "AIC",
  bic: "BIC",
};

export default function LogisticDetails({ trained: { report, model } }: { trained: Trained }) {
  const { coefficients = [], statistics = {} } = report;
  const described = new Set(coefficients.map((row) => row.class));
  const several = described.size > 1;
  const { labels } = model.targets[0] as ClassTarget;
  const base = labels.slice(
    0,
    labels.findIndex((label) => described.has(label)),
  );
  const tested = coefficients.some(({ stdError }) => stdError !== null);
  return (
    <div className="model-section stack">
      <div>
        <h4 className="model-heading">Coefficients</h4>
        <p className="muted small">
          Log-odds of {several ? "each class" : `“${coefficients[0]?.class}”`} against{" "}
          {base.length === 1 ? `“${base[0]}”` : "the first class in the training rows"}, in the columns’ own
          units. A category is compared with its first level.
          {coefficients.length > MOST_SHOWN &&
            ` These are the first ${MOST_SHOWN}; the cell’s coefficients table has all.`}
        </p>
      </div>
      <FigureTable
        label="Coefficients"
        hints={HINTS}
        head={[
          "Term",
          ...(several ? ["Class"] : []),
          "Estimate",
          ...(tested ? ["Std. error", "95% interval", "z", "p"] : []),
          "Odds ratio",
          "VIF",
        ]}
        rows={coefficients
          .slice(0, MOST_SHOWN)
          .map((row) => [
            row.term,
            ...(several ? [String(row.class)] : []),
            figure(row.estimate),
            ...(tested
              ? [
                  figure(row.stdError),
                  row.lower === null ? "–" : `${figure(row.lower)} to ${figure(row.upper)}`,
                  (row.z as number | null)?.toFixed(2) ?? "–",
                  pValue(row.p),
                ]
              : []),
            figure(row.oddsRatio),
            (row.vif as number | null)?.toFixed(2) ?? "–",
          ])}
      />
      <dl className="classifier-statistics" aria-label="Fit to the training rows">
        {Object.entries(STATISTICS).map(([key, label]) => (
          <div key={key}>
            <dt className="muted small">{label}</dt>
            <dd className="numeric">{formatNumber(statistics[key], key === "pseudoR2" ? 3 : 5)}</dd>
          </div>
        ))}
        <div>
          <dt className="muted small">p against no features</dt>
          <dd className="numeric">{pValue(statistics.likelihoodRatioP)}</dd>
        </div>
      </dl>
    </div>
  );
}
