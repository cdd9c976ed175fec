export const AGGREGATES = {
  mean: { label: "Mean", sql: "avg" },
  median: { label: "Median", sql: "median" },
  sum: { label: "Sum", sql: "sum" },
  min: { label: "Minimum", sql: "min" },
  max: { label: "Maximum", sql: "max" },
};

export type AggregateName = keyof typeof AGGREGATES;
