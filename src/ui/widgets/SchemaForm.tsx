import { Fragment, type ReactNode } from "react";
import type { z } from "zod";
import { Checkbox } from "./Checkbox";
import { Field } from "./Field";
import { NumberInput } from "./NumberInput";
import { NumberListInput } from "./NumberListInput";
import { fieldsOf, type FieldInfo } from "./schema-fields";
import { Select } from "./Select";
import { TextInput } from "./TextInput";

type Values = Record<string, unknown>;

export interface SchemaFormProps<V extends Values> {
  schema: z.ZodObject;
  value: V;
  /** A field that was emptied is left out of the new value. */
  onChange(value: V, field: string): void;
  /** What applies to fields left empty, where the schema has no default. */
  fallbacks?: Values;
  /** Which fields to show. */
  only?(field: FieldInfo): boolean;
  /** Draws a field that needs more than the schema can say. Return `undefined` for the usual control. */
  custom?(field: FieldInfo, value: unknown, set: (value: unknown) => void): ReactNode | undefined;
}

/** Controls for the number, list of numbers, text, choice and yes/no fields of a schema. Wrap it in a `<div className="fields">`. */
export function SchemaForm<V extends Values>({
  schema,
  value,
  onChange,
  fallbacks,
  only,
  custom,
}: SchemaFormProps<V>) {
  const fields = fieldsOf(schema);
  const fallbackOf = (name: string) =>
    fallbacks?.[name] ?? fields.find((field) => field.name === name)?.default;
  const applies = ({ showIf = {} }: FieldInfo) =>
    Object.entries(showIf).every(([name, allowed]) => allowed.includes(value[name] ?? fallbackOf(name)));

  return fields
    .filter((field) => !field.hidden && applies(field) && (only?.(field) ?? true))
    .map((field) => {
      const set = (next: unknown) => {
        const { [field.name]: previous, ...others } = value;
        onChange((next === undefined ? others : { ...value, [field.name]: next }) as V, field.name);
      };
      const drawn = custom?.(field, value[field.name], set);
      return (
        <Fragment key={field.name}>
          {drawn === undefined ? (
            <Control field={field} value={value[field.name]} fallback={fallbackOf(field.name)} set={set} />
          ) : (
            drawn
          )}
        </Fragment>
      );
    });
}

interface ControlProps {
  field: FieldInfo;
  value: unknown;
  fallback: unknown;
  set(value: unknown): void;
}

function Control({ field, value, fallback, set }: ControlProps) {
  const placeholder = fallback === undefined ? field.placeholder : String(fallback);
  const labelled = (control: ReactNode) => (
    <Field label={field.title} hint={field.description}>
      {control}
    </Field>
  );
  if (field.enum) {
    const options = field.enum.map((option) => ({ value: option, label: field.labels?.[option] ?? option }));
    if (field.optional && fallback === undefined)
      options.unshift({ value: "", label: placeholder ?? "Auto" });
    return labelled(
      <Select
        value={(value ?? fallback) as string}
        options={options}
        onChange={(next) => set(next || undefined)}
      />,
    );
  }
  switch (field.type) {
    case "boolean":
      return (
        <Checkbox checked={Boolean(value ?? fallback)} onChange={set} hint={field.description}>
          {field.title}
        </Checkbox>
      );
    case "integer":
    case "number":
      return labelled(
        <NumberInput
          value={value as number | undefined}
          onChange={set}
          check={field.check}
          placeholder={placeholder}
        />,
      );
    case "array":
      if (!["integer", "number"].includes((field.items as FieldInfo | undefined)?.type ?? "")) return null;
      return labelled(
        <NumberListInput
          value={value as number[] | undefined}
          onChange={set}
          check={field.check}
          placeholder={placeholder}
        />,
      );
    case "string": {
      const orNothing = (text: string) => (text === "" && field.optional ? undefined : text);
      return labelled(
        <TextInput
          data-field={field.name}
          value={(value as string | undefined) ?? ""}
          onChange={(text) => set(orNothing(text))}
          check={(text) => field.check(orNothing(text))}
          placeholder={placeholder}
        />,
      );
    }
    default:
      return null;
  }
}
