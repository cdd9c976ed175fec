import type { LogisticReport } from "../../../../models/classifiers/types";
import type { ReportWith } from "../../../../models/registry";
import type { ClassTarget } from "../../../../runtime/format";
import { formatNumber } from "../../../format";
import type { DetailsProps } from "../editors";
import { Caption } from "../result/Caption";
import { FigureTable } from "../result/FigureTable";
import { FitStatistics, type Statistic } from "../result/FitStatistics";
import { COEFFICIENT_HINTS, figure, formatInterval, formatP } from "../result/inference";

const MAX_SHOWN = 500;

const HINTS = {
  ...COEFFICIENT_HINTS,
  Estimate: "The change in the log-odds for one unit more of the term.",
  "95% interval": "Of the estimate (Wald).",
  z: "The estimate over its standard error.",
  "Odds ratio": "What one unit more of the term multiplies the odds by.",
};

const precise = (value: number | null) => formatNumber(value, 5);

const STATISTICS: Record<string, Statistic> = {
  deviance: ["Deviance", "Twice the log loss, summed over the rows. Lower is better.", precise],
  nullDeviance: ["Null deviance", "The deviance without any features.", precise],
  pseudoR2: [
    "Pseudo R²",
    "McFadden's: the share of the null deviance that the features remove.",
    (value) => formatNumber(value, 3),
  ],
  aic: ["AIC", "Lower is better, between models of the same rows.", precise],
  bic: ["BIC", "Like AIC, with a higher price on each term.", precise],
  likelihoodRatioP: [
    "p against no features",
    "The chance of so good a fit if no term had an effect.",
    formatP,
  ],
};

export default function LogisticDetails({
  trained: { report, model },
}: DetailsProps<ReportWith<LogisticReport>>) {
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
      <Caption title="Coefficients">
        Log-odds of {several ? "each class" : `“${coefficients[0]?.class}”`} against{" "}
        {base.length === 1 ? `“${base[0]}”` : "the first class in the training rows"}, in the columns’ own
        units. A category is compared with its first level.
        {coefficients.length > MAX_SHOWN &&
          ` These are the first ${MAX_SHOWN}; the cell’s coefficients table has all.`}
      </Caption>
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
          .slice(0, MAX_SHOWN)
          .map((row) => [
            row.term,
            ...(several ? [String(row.class)] : []),
            figure(row.estimate),
            ...(tested
              ? [
                  figure(row.stdError),
                  formatInterval(row),
                  (row.z as number | null)?.toFixed(2) ?? "–",
                  formatP(row.p),
                ]
              : []),
            figure(row.oddsRatio),
            (row.vif as number | null)?.toFixed(2) ?? "–",
          ])}
      />
      <FitStatistics known={STATISTICS} values={statistics} />
    </div>
  );
}
