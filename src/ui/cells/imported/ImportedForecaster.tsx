import { useMemo, useState } from "react";
import { calendarOf } from "../../../forecast/series/frequency";
import type { ImportedCell } from "../../../notebook/cells/imported";
import { plural } from "../../../runtime/errors";
import type { ForecasterFile } from "../../../runtime/forecast/file";
import type { SeriesForecast } from "../../../runtime/forecast/forecast-all";
import { TableView } from "../../grid/TableView";
import { useTables } from "../../store/states";
import { Field } from "../../widgets/Field";
import { Notes } from "../../widgets/Notice";
import { Select } from "../../widgets/Select";
import { Tabs } from "../../widgets/Tabs";
import { FanPlot } from "../forecast/result/FanPlot";
import { HorizonField } from "../forecast/setup/HorizonField";
import type { CellViewProps } from "../props";

const GATHERED = { sum: "the total of", mean: "the average of", last: "the last value of" };

const drawnOf = ({ name, axis, offset, values, mean, lower, upper }: SeriesForecast) => ({
  name,
  axis,
  length: offset + values.length,
  history: { start: offset, values: [...values], fitted: [], filled: [] },
  forecast: { mean, lower, upper },
  bands: [],
});

export function ImportedForecaster({
  cell,
  state,
  update,
  file,
}: CellViewProps<ImportedCell> & { file: ForecasterFile }) {
  const [choice, setChoice] = useState(file.total);
  const tables = useTables(cell.id).map(({ name }) => name);
  const { forecasts = [], notes } = state.output;
  const shown = forecasts.find(({ name }) => name === choice) ?? forecasts.at(0);
  const drawn = useMemo(() => shown && drawnOf(shown), [shown]);
  const { value, time, series } = file.columns;
  const { axis } = file.series[0];
  return (
    <div className="model stack">
      <div className="model-plan">
        <p>
          Forecasts {axis.every && GATHERED[file.repeats]} <strong>{value}</strong>
          {axis.every ? ` by ${axis.every}` : `, ${calendarOf(axis, time).frequency}`}
          {series &&
            `, for each ${series} (${plural(file.series.length - (file.total ? 1 : 0), "series", "series")})`}
          . <span className="muted small">Read from {cell.file}</span>
        </p>
      </div>
      <div className="fields">
        <Field
          label="Newer history"
          hint="Rows like those it was fitted on. The forecast starts after them, without fitting again."
        >
          <Select
            value={cell.table}
            options={[{ value: "", label: tables.length > 0 ? "None" : "None: drop a file" }, ...tables]}
            onChange={(table) => update({ table: table || undefined })}
          />
        </Field>
        <HorizonField
          value={cell.horizon}
          usual={file.horizon}
          every={axis.every}
          onChange={(horizon) => update({ horizon }, "horizon")}
        />
        {forecasts.length > 1 && (
          <Field label="Series shown">
            <Select value={shown!.name} options={forecasts.map(({ name }) => name)} onChange={setChoice} />
          </Field>
        )}
      </div>
      <Notes notes={notes} />
      {drawn && state.table && (
        <Tabs
          label="Results"
          tabs={{
            Forecast: <FanPlot series={drawn} time={time ?? "Row"} value={value} level={file.level} />,
            Table: <TableView table={state.table} revision={state.revision} />,
          }}
        />
      )}
    </div>
  );
}
