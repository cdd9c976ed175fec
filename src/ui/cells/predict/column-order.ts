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

/** Any rank. For each target its prediction, its true values and its probabilities or interval; then any reasons, and the other columns. */
export function predictionsFirst(
  table: TableInfo,
  model: ModelFile | undefined,
  { reasons = 0, interval, rank }: ApplyOptions & { rank?: string },
): TableInfo {
  if (!model) return table;
  const { targets } = model;
  const numberWidth = interval || intervalOf(model) ? 3 : 1;
  const widths = targets.map((target) => (target.kind === "class" ? 1 + outputWidth([target]) : numberWidth));
  const count = (rank ? 1 : 0) + sum(widths) + targets.length * Math.min(reasons, model.features.length);
  if (count > table.columns.length) return table;
  const [given, added] = [table.columns.slice(0, -count), table.columns.slice(-count)];
  // A ranked list must say who each row is. A first column that the model does not read is usually a name or an id, so
  // it stays in front.
  const isUsed = [...model.features, ...targets].some(({ name }) => name === given[0]?.name);
  const ranks = rank ? [...added.splice(0, 1), ...given.slice(0, isUsed ? 0 : 1)] : [];
  const first = targets.flatMap((target, at) => {
    const [prediction, ...more] = added.splice(0, widths[at]);
    return [prediction, ...given.filter(({ name }) => name === target.name), ...more];
  });
  return { ...table, columns: [...new Set([...ranks, ...first, ...added, ...given])] };
}

/** The ways to rank a model's rows, each by a column that it adds. */
export const rankings = ({ targets }: ModelFile) =>
  targets.flatMap((target) => {
    const [suffix, prefix] = targets.length > 1 ? [`_${target.name}`, `${target.name} `] : ["", ""];
    if (target.kind === "number")
      return { value: `prediction${suffix}`, label: `Highest ${target.name} first` };
    return target.labels.map((label) => ({
      value: `probability${suffix}_${label}`,
      label: `Likeliest ${prefix}“${label}” first`,
    }));
  });
