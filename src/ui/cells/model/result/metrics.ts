import { formatNumber, formatPercent } from "../../../format";

interface MetricInfo {
  label: string;
  hint: string;
  better?: "higher" | "lower";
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
};

export const metricInfo = (key: string): MetricInfo =>
  METRICS[key] ?? { label: key, hint: "", format: formatNumber };

export function beats(key: string, value: number | null, other: number | null | undefined): boolean {
  const { better } = metricInfo(key);
  if (!better || value === null || other == null) return false;
  return better === "higher" ? value > other : value < other;
}
