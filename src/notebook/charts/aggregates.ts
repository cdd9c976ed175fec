export const AGGREGATES = {
  mean: { label: "Mean", sql: "avg" },
  median: { label: "Median", sql: "median" },
  sum: { label: "Sum", sql: "sum" },
  min: { label: "Minimum", sql: "min" },
  max: { label: "Maximum", sql: "max" },
};

export type AggregateName = keyof typeof AGGREGATES;

/** The names that a Group step gives its summaries, such as `sum_revenue`. */
const SUMMARY_NAME = /^(sum|mean|median|min|max)_(.+)$/;

/** What to call a column on an axis, after `aggregate` has combined its values if that is given. */
export function measureTitle(column: string, aggregate?: AggregateName): string {
  const [, earlier, subject] = SUMMARY_NAME.exec(column) ?? [];
  if (!earlier) return aggregate ? `${AGGREGATES[aggregate].label} of ${column}` : column;
  const word = earlier === "sum" ? "Total" : AGGREGATES[earlier as AggregateName].label;
  // A sum of sums is still the sum, but a mean of means is not the mean.
  const isSame = aggregate === earlier && aggregate !== "mean" && aggregate !== "median";
  return !aggregate || isSame
    ? `${word} ${subject}`
    : `${AGGREGATES[aggregate].label} of ${word.toLowerCase()} ${subject}`;
}

/** Whether a column's name says that it holds totals or counts, which are added up and not averaged. */
export const isTotal = (column: string) => /^(sum|count)_.|^(rows|count)$/.test(column);
