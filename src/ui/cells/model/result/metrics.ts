import type { Report } from "../../../../models/types";
import { formatNumber, formatPercent } from "../../../format";

interface MetricInfo {
  label: string;
  hint: string;
  better?: "higher" | "lower";
  /** Shown only on request. */
  folded?: boolean;
  format(value: number): string;
}

const decimals = (value: number) =>
  Math.abs(value) < 1000 ? value.toFixed(3).replace(/^-(?=0\.000)/, "") : formatNumber(value);

const METRICS: Record<string, MetricInfo> = {
  accuracy: {
    label: "Accuracy",
    hint: "The share of rows it gets right.",
    better: "higher",
    format: formatPercent,
  },
  f1: {
    label: "F1",
    hint: "Like accuracy, but rare classes count as much as common ones. 1 is best.",
    better: "higher",
    format: decimals,
  },
  logLoss: {
    label: "Log loss",
    hint: "Punishes being sure and wrong. 0 is best.",
    better: "lower",
    format: decimals,
  },
  auc: {
    label: "AUC",
    hint: "The area under the ROC curve. 0.5 is guessing, 1 is best.",
    better: "higher",
    folded: true,
    format: decimals,
  },
  kappa: {
    label: "Kappa",
    hint: "Accuracy beyond chance. 0 is guessing, 1 is best.",
    better: "higher",
    folded: true,
    format: decimals,
  },
  precision: {
    label: "Precision",
    hint: "How often a predicted class is right, averaged over classes.",
    better: "higher",
    folded: true,
    format: decimals,
  },
  recall: {
    label: "Recall",
    hint: "How much of a class is found, averaged over classes.",
    better: "higher",
    folded: true,
    format: decimals,
  },
  r2: {
    label: "R²",
    hint: "The share of the variation it explains. 1 is best.",
    better: "higher",
    format: decimals,
  },
  rmse: {
    label: "RMSE",
    hint: "The typical error, with large ones weighing more.",
    better: "lower",
    format: formatNumber,
  },
  mae: {
    label: "MAE",
    hint: "The mean size of an error, in the target's units.",
    better: "lower",
    format: formatNumber,
  },
  mse: {
    label: "MSE",
    hint: "The mean squared error.",
    better: "lower",
    folded: true,
    format: formatNumber,
  },
  smape: {
    label: "sMAPE",
    hint: "The error relative to the size of the values, from 0 to 200%.",
    better: "lower",
    folded: true,
    format: (value) => formatPercent(value / 100),
  },
};

export const metricInfo = (key: string): MetricInfo =>
  METRICS[key] ?? { label: key, hint: "", format: formatNumber };

/** A report's metrics in order. Of two classes, those of the one that matters lead, in place of the averages. */
export function metricsShown({ metrics, decision }: Report) {
  if (!decision) return { entries: Object.entries(metrics), metricInfo };
  const { positiveRecall, positivePrecision, ...others } = metrics;
  const label = `“${decision.positive}”`;
  const from = decision.threshold === null ? "" : `, at a threshold of ${formatPercent(decision.threshold)}`;
  const own: Record<string, MetricInfo> = {
    positiveRecall: {
      label: `Recall of ${label}`,
      hint: `The share caught${from}.`,
      format: formatPercent,
    },
    positivePrecision: {
      label: `Precision of ${label}`,
      hint: "The share of its flags that are right.",
      format: formatPercent,
    },
    f1: { ...METRICS.f1, folded: true },
    logLoss: { ...METRICS.logLoss, folded: true },
  };
  return {
    entries: Object.entries({ positiveRecall, positivePrecision, ...others }),
    metricInfo: (key: string) => own[key] ?? metricInfo(key),
  };
}
