import { InputError } from "../../runtime/errors";
import type { TableEngine, TableInfo } from "../../tables/types";
import { bar } from "./bar";
import { box } from "./box";
import { correlation } from "./correlation";
import type { Channel, ChartData } from "./data";
import { heatmap } from "./heatmap";
import { histogram } from "./histogram";
import type { ChannelSpec, ChartKind, Columns } from "./kind";
import { line } from "./line";
import { scatter } from "./scatter";
import type { ChartName, ChartSettings } from "./settings";
import { Source } from "./source";

export const chartKinds: Record<ChartName, ChartKind> = {
  scatter,
  line,
  bar,
  histogram,
  box,
  heatmap,
  correlation,
};

export const channelsOf = (kind: ChartKind) => Object.entries(kind.channels) as [Channel, ChannelSpec][];

function chooseColumns(spec: ChartSettings, table: TableInfo, source: Source): Columns {
  const { profiles } = source;
  const kind = chartKinds[spec.chart];
  const channels = channelsOf(kind);
  const chosen: Columns = {};
  for (const [key, channel] of channels) {
    const name = spec[key];
    if (name) chosen[key] = source.column(name, channel);
  }
  for (const [key, channel] of channels) {
    if (chosen[key] || (spec[key] === "" && channel.none)) continue;
    const free = profiles.filter((column) => !Object.values(chosen).includes(column));
    const suggestFrom = (columns: typeof profiles) => channel.suggest?.(columns, table.rowCount, chosen);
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
  spec: ChartSettings,
): Promise<{ chart?: ChartData; notes: string[] }> {
  if (table.rowCount === 0) return { notes: [`"${table.name}" has no rows to draw.`] };
  const source = new Source(tables, table, await tables.profile(table.name));
  const chosen = chooseColumns(spec, table, source);
  const figure = await chartKinds[spec.chart].draw(source, chosen, spec);
  const columns = {
    x: chosen.x?.name,
    y: chosen.y?.name,
    color: chosen.color?.name,
    facet: chosen.facet?.name,
  };
  return { chart: { figure, columns }, notes: [...new Set(source.notes)] };
}
