import { reasonToLeaveOut } from "../../models/features/usable";
import { clamp } from "../../numeric/summary";
import { InputError } from "../../runtime/errors";
import type { ColumnProfile } from "../../tables/types";
import type { Axis } from "./data";
import type { ChartKind } from "./kind";
import { MAX_CORRELATED } from "./settings";
import { isNumeric, numberSql, type Source } from "./source";

function usualColumns(source: Source): ColumnProfile[] {
  const usable = source.profiles.filter(
    (column) => isNumeric(column) && column.distinct > 1 && !reasonToLeaveOut(column, source.rowCount),
  );
  if (usable.length > MAX_CORRELATED)
    source.notes.push(`Showing the first ${MAX_CORRELATED} of ${usable.length} columns of numbers.`);
  return usable.slice(0, MAX_CORRELATED);
}

export const correlation: ChartKind = {
  label: "Correlations",
  channels: {},
  options: ["columns"],
  async draw(source, _, settings) {
    const columns = settings.columns?.length
      ? [...new Set(settings.columns)].map((name) =>
          source.column(name, { label: "Columns", numbersOnly: true }),
        )
      : usualColumns(source);
    if (columns.length < 2)
      throw new InputError("Correlations need at least two columns of numbers that vary.");
    const values: (number | null)[][] = [];
    for (const [row, column] of columns.entries()) {
      const pairs = columns
        .slice(0, row + 1)
        .map((other) => `corr(${numberSql(column)}, ${numberSql(other)})`);
      const found = await source.numbers(`select ${pairs} from ${source.from}`);
      values.push(found.map(([r]) => (Number.isFinite(r) ? clamp(r, -1, 1) : null)));
      for (let above = 0; above < row; above++) values[above].push(values[row][above]);
    }
    if (columns.some(({ missing }) => missing > 0))
      source.notes.push("Each correlation is of the rows that have both values.");
    if (values.flat().includes(null)) source.notes.push("A square is empty where a column does not vary.");
    const axis: Axis = { title: "", scale: "category", categories: columns.map(({ name }) => name) };
    return { mark: "correlations", values, x: axis, y: axis };
  },
};
