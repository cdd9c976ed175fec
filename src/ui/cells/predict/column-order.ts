import { sum } from "../../../numeric/summary";
import type { ApplyOptions } from "../../../runtime/apply";
import type { ModelFile } from "../../../runtime/format";
import { intervalOf } from "../../../runtime/linear/interval";
import { outputWidth } from "../../../runtime/predictors";
import type { TableInfo } from "../../../tables/types";

/** The last `count` columns are moved to the front, where a wide table cannot hide them. */
export function addedFirst(table: TableInfo, count: number): TableInfo {
  return { ...table, columns: [...table.columns.slice(-count), ...table.columns.slice(0, -count)] };
}

/** For each target its prediction, its true values and its probabilities or interval; then any reasons, and the other columns. */
export function predictionsFirst(
  table: TableInfo,
  model: ModelFile | undefined,
  { reasons = 0, interval }: ApplyOptions,
): TableInfo {
  if (!model) return table;
  const { targets } = model;
  const numberWidth = interval || intervalOf(model) ? 3 : 1;
  const widths = targets.map((target) => (target.kind === "class" ? 1 + outputWidth([target]) : numberWidth));
  const count = sum(widths) + targets.length * Math.min(reasons, model.features.length);
  if (count > table.columns.length) return table;
  const [given, added] = [table.columns.slice(0, -count), table.columns.slice(-count)];
  const first = targets.flatMap((target, at) => {
    const [prediction, ...more] = added.splice(0, widths[at]);
    return [prediction, ...given.filter(({ name }) => name === target.name), ...more];
  });
  return { ...table, columns: [...new Set([...first, ...added, ...given])] };
}
