import {
  ChartCandlestick,
  ChartColumn,
  ChartColumnBig,
  ChartLine,
  ChartScatter,
  Grid3x3,
  type LucideIcon,
} from "lucide-react";
import { useCallback } from "react";
import { chart as chartKind, type ChartCell as Cell } from "../../../notebook/cells/chart";
import { AGGREGATES, type AggregateName } from "../../../notebook/charts/aggregates";
import type { ChartData } from "../../../notebook/charts/data";
import { channelsOf, chartKinds, fitsChannel, type ChartName } from "../../../notebook/charts/registry";
import type { ColumnInfo } from "../../../runtime/column";
import { drawFigure } from "../../plot/draw-figure";
import type { Palette } from "../../plot/palette";
import { Plot } from "../../plot/Plot";
import { useTable, useTables } from "../../store/states";
import { Button } from "../../widgets/Button";
import { Field } from "../../widgets/Field";
import { NumberInput } from "../../widgets/NumberInput";
import { fieldsOf } from "../../widgets/schema-fields";
import { Select } from "../../widgets/Select";
import { TableSelect } from "../../widgets/TableSelect";
import type { CellViewProps } from "../props";
import "./ChartCell.css";

const ICONS: Record<ChartName, LucideIcon> = {
  scatter: ChartScatter,
  line: ChartLine,
  bar: ChartColumn,
  histogram: ChartColumnBig,
  box: ChartCandlestick,
  heatmap: Grid3x3,
};

const AGGREGATE_OPTIONS = Object.entries(AGGREGATES).map(([value, { label }]) => ({
  value: value as AggregateName,
  label,
}));

/** Keeps the user's columns where they still make sense, and lets the rest fall back to their defaults. */
function carriedOver(cell: Cell, chart: ChartName, columns: ColumnInfo[]): Partial<Cell> {
  const kept = channelsOf(chartKinds[chart]).map(([key, channel]) => {
    const column = columns.find(({ name }) => name === cell[key]);
    const fits = column ? fitsChannel(channel, column) : cell[key] === "" && key === "color";
    return [key, fits ? cell[key] : undefined];
  });
  return { chart, ...Object.fromEntries(kept) };
}

export default function ChartCell({ cell, state, update }: CellViewProps<Cell>) {
  const tables = useTables(cell.id);
  const columns = useTable(cell.table)?.columns ?? [];
  const kind = chartKinds[cell.chart];
  const { chart, notes } = state.output;
  const drawn = { ...chart?.columns };
  const columnsOf = (table: string) => tables.find(({ name }) => name === table)?.columns ?? [];

  return (
    <div className="stack">
      <div className="chart-kinds" role="group" aria-label="Kind of chart">
        {(Object.keys(chartKinds) as ChartName[]).map((name) => (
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
      <div className="fields chart-fields">
        <TableSelect
          cellId={cell.id}
          value={cell.table}
          onChange={(table) => update({ table, ...carriedOver(cell, cell.chart, columnsOf(table)) })}
        />
        {channelsOf(kind).map(([key, channel]) => (
          <Field key={key} label={channel.label}>
            <Select
              value={cell[key] ?? drawn[key]}
              options={[
                ...(channel.none ? [{ value: "", label: channel.none }] : []),
                ...columns.filter((column) => fitsChannel(channel, column)).map(({ name }) => name),
              ]}
              // The other defaults are pinned, or choosing one column would move them.
              onChange={(name) =>
                update({
                  x: cell.x ?? drawn.x,
                  y: cell.y ?? drawn.y,
                  color: cell.color ?? drawn.color,
                  [key]: name,
                })
              }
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
        {kind.binned && (
          <Field label="Bins" hint="Roughly how many: their edges are kept at round numbers.">
            <NumberInput
              value={cell.bins}
              placeholder="Auto"
              check={fieldsOf(chartKind.schema).find(({ name }) => name === "bins")!.check}
              onChange={(bins) => update({ bins }, "bins")}
            />
          </Field>
        )}
      </div>
      {chart && <Chart data={chart} label={kind.label} />}
      {notes && notes.length > 0 && <p className="muted small">{notes.join(" ")}</p>}
    </div>
  );
}

function Chart({ data: { figure }, label }: { data: ChartData; label: string }) {
  const draw = useCallback((palette: Palette) => drawFigure(figure, palette), [figure]);
  const subject = `${figure.y.title}${figure.x.title && ` by ${figure.x.title}`}`;
  return <Plot label={`${label}: ${subject}`} height={380} draw={draw} view={figure.mark + subject} />;
}
