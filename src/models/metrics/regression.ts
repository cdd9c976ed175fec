import { mean } from "../../numeric/summary";
import type { Metrics } from "../types";

export const relativeError = (actual: number, predicted: number) =>
  actual === predicted ? 0 : Math.abs(actual - predicted) / (Math.abs(actual) + Math.abs(predicted));

export function regressionMetrics(actual: Float64Array, predicted: Float64Array): Metrics {
  const center = mean(actual);
  let squared = 0;
  let absolute = 0;
  let relative = 0;
  let total = 0;
  actual.forEach((value, row) => {
    squared += (value - predicted[row]) ** 2;
    absolute += Math.abs(value - predicted[row]);
    relative += relativeError(value, predicted[row]);
    total += (value - center) ** 2;
  });
  return {
    r2: total > 0 ? 1 - squared / total : null,
    rmse: Math.sqrt(squared / actual.length),
    mae: absolute / actual.length,
    mse: squared / actual.length,
    smape: (200 * relative) / actual.length,
  };
}
