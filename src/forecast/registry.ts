import type { Forecaster } from "./kind";
import { naive, seasonalNaive } from "./simple/walks";

/** In the order that the page offers them. */
export const forecasters = {
  naive,
  "seasonal-naive": seasonalNaive,
};

export type ForecasterName = keyof typeof forecasters;

export const kindOfForecaster = (name: string) =>
  forecasters[name as ForecasterName] as unknown as Forecaster;
