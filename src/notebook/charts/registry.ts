import { InputError } from "../../runtime/errors";
import type { ColumnProfile, TableEngine, TableInfo } from "../../tables/types";
import { bar } from "./bar";
import { box } from "./box";
import type { Channel, ChartData } from "./data";
import { heatmap } from "./heatmap";
import { histogram } from "./histogram";
import type { ChannelSpec, ChartKind, ChartOptions, Columns } from "./kind";
import { line } from "./line";
import { scatter } from "./scatter";
import { isNumber, Source } from "./source";

export const chartKinds = { scatter, line, bar, histogram, box, heatmap };
export type ChartName = keyof typeof chartKinds;

type ChartSpec = ChartOptions & Partial<Record<Channel, string>> & { chart: ChartName };

export const channelsOf = (kind: ChartKind) => Object.entries(kind.channels) as [Channel, ChannelSpec][];

/** A yes/no column counts as 0 and 1, so its mean is a share. */
export const fitsChannel = (channel: ChannelSpec, column: TableInfo["columns"][number]) =>
  !channel.numbersOnly || isNumber(column) || column.type === "boolean";

function chooseColumns(spec: ChartSpec, table: TableInfo, profiles: ColumnProfile[]): Columns {
  const kind = chartKinds[spec.chart];
  const channels = channelsOf(kind);
  const chosen: Columns = {};
  for (const [key, channel] of channels) {
    const name = spec[key];
    if (!name) continue;
    const column = profiles.find((profile) => profile.name === name);
    if (!column)
      throw new InputError(`"${table.name}" has no column "${name}". Choose another for ${channel.label}.`);
    if (!fitsChannel(channel, column))
      throw new InputError(
        `${channel.label} needs numbers, but "${name}" is a ${column.type} column. Choose another.`,
      );
    chosen[key] = column;
  }
  for (const [key, channel] of channels) {
    if (chosen[key] || (spec[key] === "" && channel.none)) continue;
    const free = profiles.filter((column) => !Object.values(chosen).includes(column));
    const suggestFrom = (columns: ColumnProfile[]) => channel.suggest?.(columns, table.rowCount, chosen);
    chosen[key] = suggestFrom(free) ?? (channel.none ? undefined : suggestFrom(profiles));
    if (!chosen[key] && !channel.none)
      throw new InputError(
        `This chart needs a column of numbers, and "${table.name}" has none. Try a bar chart.`,
      );
  }
  return chosen;
}

export async function drawChart(
  tables: Pick<TableEngine, "select" | "profile">,
  table: TableInfo,
  spec: ChartSpec,
): Promise<{ chart?: ChartData; notes: string[] }> {
  if (table.rowCount === 0) return { notes: [`"${table.name}" has no rows to draw.`] };
  const chosen = chooseColumns(spec, table, await tables.profile(table.name));
  const source = new Source(tables, table);
  const figure = await chartKinds[spec.chart].draw(source, chosen, spec);
  const columns = { x: chosen.x?.name, y: chosen.y?.name, color: chosen.color?.name };
  return { chart: { figure, columns }, notes: [...new Set(source.notes)] };
}
