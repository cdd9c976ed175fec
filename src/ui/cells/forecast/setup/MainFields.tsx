import { forecasters, kindOfForecaster, type ForecasterName } from "../../../../forecast/registry";
import { forecastFields } from "../../../../forecast/schema";
import { MOST_STEPS_AHEAD } from "../../../../runtime/forecast/file";
import { formatCount } from "../../../format";
import { useTable } from "../../../store/states";
import { Field } from "../../../widgets/Field";
import { NumberInput } from "../../../widgets/NumberInput";
import { Select } from "../../../widgets/Select";
import { TableSelect } from "../../../widgets/TableSelect";
import type { SetupProps } from "./props";
import { isNumeric } from "./suggest";

const checkHorizon = (steps?: number) =>
  forecastFields.horizon.safeParse(steps).success
    ? undefined
    : `Enter a whole number from 1 to ${formatCount(MOST_STEPS_AHEAD)}.`;

const checkPercent = (percent = 95) =>
  percent > 0 && percent < 100 ? undefined : "Enter a percentage above 0 and below 100.";

export function MainFields({ cell, update, report }: SetupProps) {
  const columns = useTable(cell.table)?.columns ?? [];
  const others = columns.map(({ name }) => name).filter((name) => name !== cell.value);
  const regressorsBut = (taken: string) => cell.regressors.filter((name) => name !== taken);
  const models = (Object.keys(forecasters) as ForecasterName[]).map((value) => ({
    value,
    label: kindOfForecaster(value).label,
  }));
  return (
    <>
      <TableSelect
        cellId={cell.id}
        value={cell.table}
        onChange={(table) =>
          update({ table, value: "", time: undefined, series: undefined, regressors: [], future: undefined })
        }
      />
      <Field label="Value" hint="The column to forecast.">
        <Select
          value={cell.value}
          options={columns.filter(isNumeric).map(({ name }) => name)}
          onChange={(value) => update({ value, regressors: regressorsBut(value) })}
        />
      </Field>
      <Field label="Time" hint="Dates, timestamps or numbers. The rows need not be sorted.">
        <Select
          value={cell.time}
          options={[{ value: "", label: "Order of the rows" }, ...others]}
          onChange={(time) => update({ time: time || undefined, regressors: regressorsBut(time) })}
        />
      </Field>
      <Field label="One series for each" hint="Each value of this column is forecast on its own.">
        <Select
          value={cell.series}
          options={[{ value: "", label: "Just one series" }, ...others.filter((name) => name !== cell.time)]}
          onChange={(series) => update({ series: series || undefined, regressors: regressorsBut(series) })}
        />
      </Field>
      <Field label="Model" hint={kindOfForecaster(cell.model)?.help}>
        <Select value={cell.model} options={models} onChange={(model) => update({ model, params: {} })} />
      </Field>
      <Field label="Steps ahead" hint="The horizon. Left empty, it suits the frequency.">
        <NumberInput
          value={cell.horizon}
          placeholder={report?.series.length && !cell.horizon ? `Auto (${report.horizon})` : "Auto"}
          check={checkHorizon}
          onChange={(horizon) => update({ horizon }, "horizon")}
        />
      </Field>
      <Field label="Interval (%)" hint="How often the true value should fall inside the interval.">
        <NumberInput
          value={cell.level < 1 ? Number((cell.level * 100).toPrecision(12)) : cell.level}
          placeholder="95"
          check={checkPercent}
          onChange={(percent = 95) => update({ level: Number((percent / 100).toPrecision(12)) }, "level")}
        />
      </Field>
    </>
  );
}
