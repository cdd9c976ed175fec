import { valueAt } from "../../runtime/column";
import { predictColumns } from "../../runtime/predict";

export const predicted = (model, columns) =>
  predictColumns(
    model,
    model.features.map(({ name }) => columns.find((column) => column.name === name)),
  ).columns;

const TRUTHS = { t: true, 1: true, true: true, f: false, 0: false, false: false };

function labelOf(value, type) {
  if (type === "boolean") return TRUTHS[value];
  if (type === "date") return new Date(value).toISOString().slice(0, 10);
  return type === "text" ? value : Number(value === "inf" ? Infinity : value);
}

/** The largest difference from the runtime's columns, relative where a value is above 1. Another label is infinitely far. */
export function largestDifference(expected, valuesOf) {
  let worst = { difference: 0 };
  for (const column of expected) {
    const values = valuesOf(column.name);
    (column.codes ?? column.values).forEach((_, row) => {
      const [wanted, got] = [valueAt(column, row), labelOf(values[row], column.type)];
      const off = column.type === "number" ? Math.abs(got - wanted) / Math.max(1, Math.abs(wanted)) : NaN;
      const difference =
        got === wanted || got === column.values?.[row] ? 0 : Number.isNaN(off) ? Infinity : off;
      if (difference > worst.difference) worst = { difference, column: column.name, row, wanted, got };
    });
  }
  return worst;
}

export const sqlDifference = (model, columns, { names, rows }) =>
  largestDifference(predicted(model, columns), (name) => rows.map((row) => row[names.lastIndexOf(name)]));
