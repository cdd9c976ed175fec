import type { ForecastReport, Scores } from "../../../forecast/types";
import { sum } from "../../../numeric/summary";
import { plural } from "../../../runtime/errors";
import { formatCount, formatNumber, formatPercent } from "../../format";

export const formatLevel = (level: number) => `${Number((level * 100).toPrecision(6))}%`;

export const describePeriods = (periods: number[]) =>
  periods.length === 0
    ? "no season"
    : `${periods.length === 1 ? "a season" : "seasons"} of ${new Intl.ListFormat("en").format(periods.map(String))} steps`;

export const METRICS: Record<keyof Scores, { label: string; hint: string }> = {
  mae: { label: "MAE", hint: "Mean absolute error, in the value's units. Lower is better." },
  rmse: { label: "RMSE", hint: "Root mean squared error. It weighs large misses more." },
  smape: { label: "sMAPE", hint: "Symmetric mean absolute percentage error, from 0 to 200%." },
  mase: { label: "MASE", hint: "MAE over that of seasonal naive in the training part. Lower is better." },
  r2: { label: "R²", hint: "The share of the variance that is explained. Higher is better." },
  coverage: { label: "Coverage", hint: "How often the true value fell inside the interval." },
  width: { label: "Width", hint: "The mean distance between the interval's ends." },
  intervalScore: { label: "Interval score", hint: "Width, plus a penalty for each miss. Lower is better." },
  wis: { label: "WIS", hint: "Weighted interval score, over several levels. Lower is better." },
};

/** Keeps trailing zeros, so that a column lines up. */
export const formatFigure = (value: number | null) =>
  value && Math.abs(value) >= 1e-3 && Math.abs(value) < 999 ? value.toPrecision(4) : formatNumber(value);

export function formatScore(name: keyof Scores, score: number | null | undefined) {
  if (score == null) return "–";
  if (name === "coverage") return formatPercent(score);
  if (name === "mase" || name === "r2") return score.toFixed(3);
  return name === "smape" ? `${score.toFixed(2)}%` : formatFigure(score);
}

export function describeFindings({ series: all, total, frequency, periods, horizon }: ForecastReport) {
  const series = all.filter(({ name }) => name !== total);
  const { every } = all[0].axis;
  const what =
    series.length === 1
      ? plural(series[0].length, "value")
      : `${formatCount(series.length)} series${total ? " and their total" : ""}`;
  const mostly = series.some((each) => String(each.periods) !== String(periods)) ? "mostly " : "";
  const filled = sum(series.map(({ history }) => history.filled.length));
  const gaps = filled > 0 && series.length > 1 ? " Gaps were filled in; each series says how." : "";
  return `Found ${what}, ${frequency}, ${mostly}with ${describePeriods(periods)}, and forecast ${plural(horizon, every ?? "step")} ahead.${gaps}`;
}

export function describeVerdict({
  scoredOn,
  scoredSeries,
  series,
  metrics,
  baseline,
  level,
  total,
}: ForecastReport) {
  if (scoredOn === "one-step") return "There was no back-test, so its accuracy is untested.";
  // With several series a scaled error is shown, because MAE would be dominated by the largest.
  const name = series.length > 1 && metrics.mase !== null ? "mase" : "mae";
  const [own, naive] = [metrics[name], baseline[name]];
  if (own === null || !naive) return "";
  const percent = Math.round((own / naive - 1) * 100);
  const test = scoredOn === "rolling" ? "In a rolling back-test" : "In the sample, which flatters it,";
  const part =
    scoredSeries < series.length - (total ? 1 : 0) ? ` of ${formatCount(scoredSeries)} series` : "";
  const lead = percent === 0 ? "equal to" : `${Math.abs(percent)}% ${percent < 0 ? "below" : "above"}`;
  const narrow = (metrics.coverage ?? 1) < level - 0.1;
  const held =
    metrics.coverage === null
      ? ""
      : `, and its ${formatLevel(level)} intervals held ${formatPercent(metrics.coverage)} of the values`;
  return `${test}${part} its error (${METRICS[name].label}) was ${lead} that of repeating the last value or season${held}.${narrow ? " They may be too narrow." : ""}`;
}
