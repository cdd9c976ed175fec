import {
  ChartCandlestick,
  ChartColumn,
  ChartColumnBig,
  ChartLine,
  ChartScatter,
  Grid2x2,
  Grid3x3,
  type LucideIcon,
} from "lucide-react";
import type { ChartCell as Cell } from "../../../notebook/cells/chart";
import { AGGREGATES, isTotal, type AggregateName } from "../../../notebook/charts/aggregates";
import type { Channel } from "../../../notebook/charts/data";
import { channelsOf, chartKinds } from "../../../notebook/charts/registry";
import { CHART_NAMES, MAX_CORRELATED, type ChartName } from "../../../notebook/charts/settings";
import { fitsChannel, isNumeric, isTime } from "../../../notebook/charts/source";
import type { ColumnInfo } from "../../../runtime/column";
import { useTable, useTables } from "../../store/states";
import { Button } from "../../widgets/Button";
import { ColumnChips } from "../../widgets/ColumnChips";
import { Field } from "../../widgets/Field";
import { NumberInput } from "../../widgets/NumberInput";
import { Select } from "../../widgets/Select";
import { TableSelect } from "../../widgets/TableSelect";
import type { CellViewProps } from "../props";
import { ChartDownload, ChartPlot } from "./ChartPlot";
import { ChartOptions, checkOf } from "./ChartOptions";
import "./ChartCell.css";

const ICONS: Record<ChartName, LucideIcon> = {
  scatter: ChartScatter,
  line: ChartLine,
  bar: ChartColumn,
  histogram: ChartColumnBig,
  box: ChartCandlestick,
  heatmap: Grid3x3,
  correlation: Grid2x2,
};

const AGGREGATE_OPTIONS = Object.entries(AGGREGATES).map(([value, { label }]) => ({
  value: value as AggregateName,
  label,
}));

const PERIOD_OPTIONS = [
  { value: "auto", label: "Auto" },
  { value: "day", label: "Day" },
  { value: "week", label: "Week" },
  { value: "month", label: "Month" },
  { value: "quarter", label: "Quarter" },
  { value: "year", label: "Year" },
  { value: "none", label: "No period" },
] as const;

/** Keeps the user's columns where they still make sense, and lets the rest fall back to their defaults. */
function carriedOver(cell: Cell, chart: ChartName, columns: ColumnInfo[]): Partial<Cell> {
  const kept = channelsOf(chartKinds[chart]).map(([key, channel]) => {
    const column = columns.find(({ name }) => name === cell[key]);
    const fits = column ? fitsChannel(channel, column) : cell[key] === "" && key === "color";
    return [key, fits ? cell[key] : undefined];
  });
  const correlated = cell.columns?.filter((name) => columns.some((column) => column.name === name));
  // What an axis shows differs from kind to kind, so a name given to it would go wrong.
  const titles = chart !== cell.chart && { xTitle: undefined, yTitle: undefined, colorTitle: undefined };
  return { chart, columns: correlated, ...titles, ...Object.fromEntries(kept) };
}

export default function ChartCell({ cell, state, update }: CellViewProps<Cell>) {
  const tables = useTables(cell.id);
  const columns = useTable(cell.table)?.columns ?? [];
  const kind = chartKinds[cell.chart];
  const { chart, notes } = state.output;
  const drawn = { ...chart?.columns };
  const columnsOf = (table: string) => tables.find(({ name }) => name === table)?.columns ?? [];
  const isDate = (name: string | undefined) =>
    columns.some((column) => column.name === name && isTime(column));
  const correlated =
    cell.columns ?? (chart?.figure.mark === "correlations" ? chart.figure.x.categories! : []);

  function choose(key: Channel, name: string) {
    update({
      // The columns that were chosen by default are written into the cell. Otherwise choosing one column would change
      // the others.
      x: cell.x ?? drawn.x,
      y: cell.y ?? drawn.y,
      color: cell.color ?? drawn.color,
      [key]: name,
      ...(key === "x" && { xTitle: undefined, every: isDate(name) ? (cell.every ?? "auto") : undefined }),
      ...(key === "y" && { yTitle: undefined }),
      ...(key === "color" && { colorTitle: undefined }),
      ...(key === kind.aggregates && isTotal(name) && { aggregate: "sum" }),
    });
  }

  return (
    <div className="stack">
      <div className="chart-head">
        <div className="chart-kinds" role="group" aria-label="Kind of chart">
          {CHART_NAMES.map((name) => (
            <Button
              key={name}
              variant="quiet"
              icon={ICONS[name]}
              aria-pressed={name === cell.chart}
              onClick={() => name !== cell.chart && update(carriedOver(cell, name, columns))}
            >
              {chartKinds[name].label}
            </Button>
          ))}
        </div>
        {chart && <ChartDownload cell={cell} figure={chart.figure} notes={notes} />}
      </div>
      <div className="fields chart-fields">
        <TableSelect
          cellId={cell.id}
          value={cell.table}
          onChange={(table) => update({ table, ...carriedOver(cell, cell.chart, columnsOf(table)) })}
        />
        {channelsOf(kind)
          .filter(([key]) => key !== "facet")
          .map(([key, channel]) => (
            <Field key={key} label={channel.label}>
              <Select
                value={cell[key] ?? drawn[key]}
                options={[
                  ...(channel.none ? [{ value: "", label: channel.none }] : []),
                  ...columns.filter((column) => fitsChannel(channel, column)).map(({ name }) => name),
                ]}
                onChange={(name) => choose(key, name)}
              />
            </Field>
          ))}
        {kind.aggregates && drawn[kind.aggregates] && (
          <Field label="Aggregate" hint="How rows that fall in the same place are combined.">
            <Select
              value={cell.aggregate}
              options={AGGREGATE_OPTIONS}
              onChange={(aggregate) => update({ aggregate })}
            />
          </Field>
        )}
        {kind.options.includes("every") && isDate(cell.x ?? drawn.x) && (
          <Field label="Dates by">
            <Select
              value={cell.every ?? "none"}
              options={PERIOD_OPTIONS}
              onChange={(every) => update({ every: every === "none" ? undefined : every })}
            />
          </Field>
        )}
        {kind.options.includes("bins") && (
          <Field label="Bins" hint="Roughly how many: their edges are kept at round numbers.">
            <NumberInput
              value={cell.bins}
              placeholder="Auto"
              check={checkOf("bins")}
              onChange={(bins) => update({ bins }, "bins")}
            />
          </Field>
        )}
      </div>
      {kind.options.includes("columns") && (
        <div className="row chart-columns" role="group" aria-label="Columns">
          <ColumnChips
            label="Add a column"
            names={
              correlated.length < MAX_CORRELATED ? columns.filter(isNumeric).map(({ name }) => name) : []
            }
            chosen={correlated}
            onChange={(names) => update({ columns: names.length > 0 ? names : undefined })}
          />
        </div>
      )}
      <ChartOptions cell={cell} chart={chart} columns={columns} update={update} />
      {chart && <ChartPlot cell={cell} figure={chart.figure} />}
      {notes && notes.length > 0 && <p className="muted small">{notes.join(" ")}</p>}
    </div>
  );
}
