import type { ChartCell as Cell } from "../../../notebook/cells/chart";
import type { ChartData } from "../../../notebook/charts/data";
import { chartKinds } from "../../../notebook/charts/registry";
import { chartSettings, type ChartSettings } from "../../../notebook/charts/settings";
import { isNumber } from "../../../notebook/charts/source";
import type { ColumnInfo } from "../../../runtime/column";
import { Checkbox } from "../../widgets/Checkbox";
import { Field } from "../../widgets/Field";
import { Fold } from "../../widgets/Fold";
import { NumberInput } from "../../widgets/NumberInput";
import { fieldsOf } from "../../widgets/schema-fields";
import { Select } from "../../widgets/Select";
import { TextInput } from "../../widgets/TextInput";
import type { CellViewProps } from "../props";

const SORT_OPTIONS = [
  { value: "usual", label: "Usual order" },
  { value: "largest", label: "Largest first" },
  { value: "smallest", label: "Smallest first" },
  { value: "label", label: "By name" },
] as const;

const STACK_OPTIONS = [
  { value: "stacked", label: "Stacked" },
  { value: "side", label: "Side by side" },
] as const;

export const checkOf = (field: keyof ChartSettings) =>
  fieldsOf(chartSettings).find(({ name }) => name === field)!.check;

interface ChartOptionsProps extends Pick<CellViewProps<Cell>, "cell" | "update"> {
  chart?: ChartData;
  columns: ColumnInfo[];
}

export function ChartOptions({ cell, chart, columns, update }: ChartOptionsProps) {
  const { channels, options } = chartKinds[cell.chart];
  const figure = chart?.figure;
  const has = (option: keyof ChartSettings) => options.includes(option);
  const holdsNumbers = (key: "x" | "y") =>
    columns.some((column) => column.name === (cell[key] ?? chart?.columns[key]) && isNumber(column));
  const contents = [
    "title",
    channels.x && "axes",
    has("sort") && "sorting",
    has("trend") && "trend line",
    channels.facet && "panels",
  ];

  const text = (key: "title" | "xTitle" | "yTitle" | "colorTitle", label: string, placeholder?: string) => (
    <Field label={label}>
      <TextInput
        value={cell[key] ?? ""}
        placeholder={placeholder}
        onChange={(value) => update({ [key]: value || undefined }, key)}
      />
    </Field>
  );
  const toggle = (key: "logX" | "logY" | "trend", label: string, applies = true) =>
    has(key) &&
    (applies || cell[key]) && (
      <Checkbox checked={cell[key] ?? false} onChange={(on) => update({ [key]: on || undefined })}>
        {label}
      </Checkbox>
    );

  return (
    <Fold title="Options" summary={contents.filter(Boolean).join(", ")}>
      <div className="fields chart-titles">
        {text("title", "Title")}
        {channels.x && text("xTitle", "X axis name", figure?.x.title)}
        {channels.x && text("yTitle", "Y axis name", figure?.y.title)}
        {figure?.color && text("colorTitle", "Legend name", figure.color.title)}
      </div>
      {channels.facet && (
        <div className="fields">
          {has("sort") && (
            <Field label="Sort">
              <Select
                value={cell.sort ?? (cell.top ? "largest" : "usual")}
                options={SORT_OPTIONS.filter(({ value }) => !cell.top || value !== "usual")}
                onChange={(sort) => update({ sort: sort === "usual" ? undefined : sort })}
              />
            </Field>
          )}
          {has("top") && (
            <Field label="Top" hint="Shows only this many: the largest, or the smallest if they come first.">
              <NumberInput
                value={cell.top}
                placeholder="All"
                check={checkOf("top")}
                onChange={(top) => update({ top }, "top")}
              />
            </Field>
          )}
          {figure?.mark === "bars" && figure.color && figure.x.scale !== "log" && (
            <Field label="Bars">
              <Select
                value={figure.stacked ? "stacked" : "side"}
                options={STACK_OPTIONS}
                onChange={(choice) => update({ stacked: choice === "stacked" })}
              />
            </Field>
          )}
          <Field
            label={channels.facet.label}
            hint="Small multiples: the same chart for each value of a column."
          >
            <Select
              value={cell.facet}
              options={[{ value: "", label: channels.facet.none! }, ...columns.map(({ name }) => name)]}
              onChange={(facet) => update({ facet: facet || undefined })}
            />
          </Field>
          <div className="row chart-toggles">
            {toggle("logX", "Log X", holdsNumbers("x"))}
            {toggle("logY", "Log Y", cell.chart !== "scatter" || holdsNumbers("y"))}
            {toggle("trend", "Trend line")}
          </div>
        </div>
      )}
    </Fold>
  );
}
