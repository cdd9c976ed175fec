import { Fragment } from "react";
import type { z } from "zod";
import type { ColumnInfo } from "../../../runtime/column";
import { comparable } from "../../../tables/steps/joins/other-table";
import { LIST_HELP } from "../../../tables/steps/typed-values";
import { ITSELF } from "../../../tables/steps/step";
import type { TableInfo } from "../../../tables/types";
import { Checkbox } from "../../widgets/Checkbox";
import { CodeEditor } from "../../widgets/CodeEditor";
import { NumberInput } from "../../widgets/NumberInput";
import { Select } from "../../widgets/Select";
import { TextInput } from "../../widgets/TextInput";
import { ColumnChips } from "../../widgets/ColumnChips";
import { fitting, type FormField, formFields, offeredNames, type Values } from "./form-fields";
import { ValueInput } from "./ValueInput";

/** What a step's fields can choose from. */
export interface Surroundings {
  /** Of the step's input. */
  columns: ColumnInfo[];
  tables: TableInfo[];
  source?: TableInfo;
  /** The table that the step's `table` field names. */
  other?: Pick<TableInfo, "columns">;
  /** The step's error, if it failed. */
  problem?: string;
}

export interface FormProps {
  schema: z.ZodObject;
  values: Values;
  around: Surroundings;
  onChange(values: Values): void;
}

const namesOf = (items: { name: string }[] = []) => items.map(({ name }) => name);

/** The single fields of a step, or of one row of its lists. */
export function Fields({ schema, values, around, onChange }: FormProps) {
  const fields = formFields(schema).filter(({ item }) => !item);
  const offer = fitting(fields, values, around.columns);

  function control(field: FormField) {
    const value = values[field.name];
    const set = (next: unknown) =>
      onChange(fitting(fields, { ...values, [field.name]: next }, around.columns).mended);
    const common = { "aria-label": field.title, title: field.description, onChange: set };
    const text = String(value ?? Object.keys(field.choices ?? {})[0] ?? "");
    switch (field.input) {
      case "column":
        return (
          <Select
            {...common}
            value={text}
            options={offeredNames(field, values, field.name === "column" ? offer.columns : around.columns)}
            placeholder="Column…"
          />
        );
      case "otherColumn":
        return (
          <Select
            {...common}
            value={text}
            options={offeredNames(
              field,
              values,
              around.other?.columns.filter((each) => !offer.column || comparable(offer.column, each)),
            )}
            placeholder="Its column…"
          />
        );
      case "table":
        return (
          <Select
            {...common}
            value={text}
            options={[
              ...namesOf(around.tables),
              ...(field.offersItself ? [{ value: ITSELF, label: "itself" }] : []),
            ]}
            placeholder="Table…"
          />
        );
      case "columns":
      case "otherColumns":
        return (
          <ColumnChips
            label={field.title}
            names={offeredNames(
              field,
              values,
              field.input === "columns" ? around.columns : around.other?.columns,
            )}
            placeholder={field.placeholder}
            chosen={(value ?? []) as string[]}
            onChange={set}
          />
        );
      case "value":
        if (field.listIf?.(values))
          return <TextInput {...common} title={LIST_HELP} value={text} placeholder="value, value, …" />;
        return (
          <ValueInput
            label={field.title}
            column={offer.column}
            source={around.source}
            value={text}
            onChange={set}
          />
        );
      case "formula":
        return (
          <CodeEditor
            compact
            label={field.title}
            value={text}
            onChange={set}
            placeholder={field.placeholder}
            columns={around.columns}
          />
        );
    }
    if (field.choices) return <Select {...common} value={text} options={offer.choicesOf(field)} />;
    if (field.holds === "boolean") {
      return (
        <Checkbox checked={value === true} hint={field.description} onChange={set}>
          {field.title}
        </Checkbox>
      );
    }
    if (field.holds !== "number")
      return <TextInput {...common} value={text} placeholder={field.placeholder} />;
    const check = (next?: number) =>
      (next !== undefined || field.schema.safeParse(next).data === undefined) &&
      field.schema.safeParse(next).success
        ? undefined
        : (field.expects ?? "Enter a number.");
    return (
      <NumberInput
        {...common}
        value={value as number | undefined}
        placeholder={field.placeholder}
        check={check}
      />
    );
  }

  return fields
    .filter(({ shownIf }) => shownIf?.(values) ?? true)
    .filter(({ shownFor }) => !shownFor || (offer.column && shownFor.includes(offer.column.type)))
    .filter(
      ({ onlyWhenAsked, name, title }) =>
        !onlyWhenAsked || values[name] !== undefined || around.problem?.includes(title),
    )
    .map((field) => (
      <Fragment key={field.name}>
        {field.startsLine && <span className="step-break" />}
        {field.lead && <span className="muted">{field.lead}</span>}
        {control(field)}
      </Fragment>
    ));
}
