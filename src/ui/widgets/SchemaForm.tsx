import { Fragment, type ReactNode } from "react";
import type { z } from "zod";
import { Checkbox } from "./Checkbox";
import { fitting, type Surroundings } from "./column-fields";
import { ColumnControl } from "./ColumnControl";
import { Field } from "./Field";
import { NumberInput } from "./NumberInput";
import { NumberListInput } from "./NumberListInput";
import { applies, fieldsOf, type FieldInfo, type Values } from "./schema-fields";
import { Select } from "./Select";
import { TextInput } from "./TextInput";

export interface SchemaFormProps<V extends Values> {
  schema: z.ZodObject;
  value: V;
  /** A field that was emptied is left out of the new value. */
  onChange(value: V, field: string): void;
  /** What applies to fields left empty, where the schema has no default. */
  fallbacks?: Values;
  /** What the fields with an `input` choose from. */
  around?: Surroundings;
  /** Lays the fields out as a sentence. Its value has the defaults written out, so they cannot be left empty. */
  inline?: boolean;
  /** Which fields to show. */
  only?(field: FieldInfo): boolean;
  /** Draws a field that needs more than the schema can say. Return `undefined` for the usual control. */
  custom?(field: FieldInfo, value: unknown, set: (value: unknown) => void): ReactNode | undefined;
}

/** Controls for a schema's fields, apart from lists of rows. Unless inline, wrap it in a `<div className="fields">`. */
export function SchemaForm<V extends Values>(form: SchemaFormProps<V>) {
  const { schema, value, onChange, fallbacks, around, inline = false, only, custom } = form;
  const fields = fieldsOf(schema);
  const fallbackOf = (field: FieldInfo) => fallbacks?.[field.name] ?? field.default ?? field.fallback;
  const inEffect = Object.fromEntries(
    fields.map((field) => [field.name, value[field.name] ?? fallbackOf(field)]),
  );
  const offer = fitting(fields, value, around?.columns);

  const isShown = (field: FieldInfo) =>
    !field.hidden &&
    applies(field, inEffect, around?.columns) &&
    (!field.showFor || (offer.column && field.showFor.includes(offer.column.type))) &&
    (!field.onlyWhenAsked || value[field.name] !== undefined || around?.problem?.includes(field.title)) &&
    (only?.(field) ?? true);

  function draw(field: FieldInfo) {
    const set = (next: unknown) => {
      const { [field.name]: previous, ...others } = value;
      const changed = next === undefined ? others : { ...value, [field.name]: next };
      onChange(fitting(fields, changed, around?.columns).mended as V, field.name);
    };
    const drawn = custom?.(field, value[field.name], set);
    if (drawn !== undefined) return drawn;
    const control =
      around && field.input ? (
        <ColumnControl field={field} values={inEffect} around={around} offer={offer} set={set} />
      ) : (
        plainControl(field, value[field.name], set, {
          fallback: fallbackOf(field),
          choices: offer.choicesOf(field),
          inline,
        })
      );
    if (inline || !control || field.type === "boolean") return control;
    return (
      <Field label={field.title} hint={field.description}>
        {control}
      </Field>
    );
  }

  return fields.filter(isShown).map((field) => (
    <Fragment key={field.name}>
      {inline && field.startsLine && <span className="step-break" />}
      {inline && field.lead && <span className="muted">{field.lead}</span>}
      {draw(field)}
    </Fragment>
  ));
}

function plainControl(
  field: FieldInfo,
  value: unknown,
  set: (value: unknown) => void,
  { fallback, choices, inline }: { fallback: unknown; choices: string[]; inline: boolean },
) {
  const placeholder = inline || fallback === undefined ? field.placeholder : String(fallback);
  const named = inline && { "aria-label": field.title, title: field.description };
  const mayBeLeftOut = field.optional && !(inline && field.default !== undefined);
  if (field.enum) {
    const options = choices.map((option) => ({ value: option, label: field.labels?.[option] ?? option }));
    if (field.optional && fallback === undefined)
      options.unshift({ value: "", label: placeholder ?? "Auto" });
    return (
      <Select
        {...named}
        value={(value ?? fallback) as string}
        options={options}
        onChange={(next) => set(next || undefined)}
      />
    );
  }
  const common = { ...named, placeholder, onChange: set };
  // An inline field may take either text or a number, and then has no one type.
  switch (inline && typeof field.type !== "string" ? "string" : field.type) {
    case "boolean":
      return (
        <Checkbox checked={Boolean(value ?? fallback)} onChange={set} hint={field.description}>
          {field.title}
        </Checkbox>
      );
    case "integer":
    case "number": {
      const check = (next?: number) => {
        const problem = next === undefined && !mayBeLeftOut ? "Enter a value." : field.check(next);
        return problem && (field.expects ?? problem);
      };
      return <NumberInput {...common} value={value as number | undefined} check={check} />;
    }
    case "array":
      if (!["integer", "number"].includes((field.items as FieldInfo | undefined)?.type ?? "")) return null;
      return <NumberListInput {...common} value={value as number[] | undefined} check={field.check} />;
    case "string": {
      const orNothing = (text: string) => (text === "" && mayBeLeftOut ? undefined : text);
      return (
        <TextInput
          {...common}
          data-field={field.name}
          value={String(value ?? "")}
          onChange={(text) => set(orNothing(text))}
          check={(text) => field.check(orNothing(text))}
        />
      );
    }
    default:
      return null;
  }
}
