import { forecasters, kindOfForecaster, type ForecasterName } from "../../../../forecast/registry";
import { Field } from "../../../widgets/Field";
import { NumberInput } from "../../../widgets/NumberInput";
import { Select } from "../../../widgets/Select";
import { TableSelect } from "../../../widgets/TableSelect";
import { HorizonField } from "./HorizonField";
import type { SetupProps } from "./props";

/** The fields to clear when the table changes, since what was chosen for one table says nothing of another. */
const UNCHOSEN = {
  value: "",
  time: undefined,
  series: undefined,
  every: undefined,
  repeats: undefined,
  gaps: undefined,
  total: undefined,
  regressors: [],
  future: undefined,
};

const checkPercent = (percent = 95) =>
  percent > 0 && percent < 100 ? undefined : "Enter a percentage above 0 and below 100.";

export function MainFields({ cell, update, report }: SetupProps) {
  const models = (Object.keys(forecasters) as ForecasterName[]).map((value) => ({
    value,
    label: kindOfForecaster(value).label,
  }));
  return (
    <>
      <TableSelect cellId={cell.id} value={cell.table} onChange={(table) => update({ table, ...UNCHOSEN })} />
      <Field label="Model" hint={kindOfForecaster(cell.model)?.help}>
        <Select value={cell.model} options={models} onChange={(model) => update({ model, params: {} })} />
      </Field>
      <HorizonField
        value={cell.horizon}
        usual={
          report?.series.length && report.series[0].axis.every === cell.every ? report.horizon : undefined
        }
        every={cell.every}
        onChange={(horizon) => update({ horizon }, "horizon")}
      />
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
