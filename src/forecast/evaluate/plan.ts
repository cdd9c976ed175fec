import { clamp, gcd } from "../../numeric/summary";
import type { BacktestSettings } from "../schema";
import type { ForecastJob } from "../types";

/** How much work and room one series gets. */
export interface Effort {
  isTested: boolean;
  fits: number;
  origins: number;
  /** How many values of history and back-test forecasts the report keeps. */
  keptValues: number;
  keptForecasts: number;
  keepsHorizons: boolean;
}

/** Back-tests add about this many fits to a cell, however many series it has. */
const FITS_IN_ALL = 40;
const MAX_FITS_EACH = 4;
const FEW_SERIES = 10;
/** These models cost next to nothing to fit, so with them every series is back-tested. */
const QUICK_MODELS = ["naive", "seasonal-naive", "mean", "trend", "moving-average"];

export function effortFor({ model, backtest }: ForecastJob, index: number, count: number): Effort {
  const testsAll = backtest.origins || backtest.kind === "in-sample" || QUICK_MODELS.includes(model);
  const tested = testsAll ? count : Math.min(count, FITS_IN_ALL);
  const shareOf = (total: number, least: number, most: number) =>
    clamp(Math.floor(total / count), least, most);
  return {
    // An even spread that starts with the first series.
    isTested: backtest.kind !== "none" && (index * tested) % count < tested,
    fits: shareOf(FITS_IN_ALL, 1, MAX_FITS_EACH),
    origins: shareOf(480, 12, 120),
    keptValues: shareOf(80_000, 24, 5000),
    keptForecasts: (backtest.origins && count <= FEW_SERIES ? 200_000 : 20_000) / tested,
    keepsHorizons: count <= FEW_SERIES,
  };
}

/** The position of the first value that each origin forecasts, in order. */
export function originsOf(
  settings: BacktestSettings,
  most: number,
  { length, horizon, period }: { length: number; horizon: number; period: number },
): number[] {
  const usual = Math.min(length - 1, Math.max(Math.ceil(length / 2), period + 2));
  const size = settings.window === "fixed" ? settings.size : undefined;
  const earliest = Math.max(2, size ?? (settings.origins ? 2 : usual));
  const last = Math.max(length - horizon, size ?? usual, earliest);
  if (last >= length) return [];
  const span = Math.min(last - earliest, Math.floor(length / 4), Math.max(119, 4 * horizon));
  let step = settings.step ?? (settings.origins ? 1 : Math.ceil((span + 1) / most));
  // Origins that all fall on the same hour would test only that hour.
  while (!settings.step && gcd(step, period) > 1) step++;
  const count = Math.min(
    settings.origins ?? Math.floor(span / step) + 1,
    Math.floor((last - earliest) / step) + 1,
  );
  return Array.from({ length: count }, (_, at) => last - (count - 1 - at) * step);
}
