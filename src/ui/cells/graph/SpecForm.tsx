import { useId } from "react";
import type { z } from "zod";
import { ColumnChips } from "../../widgets/ColumnChips";
import { Field } from "../../widgets/Field";
import type { FieldInfo } from "../../widgets/schema-fields";
import { SchemaForm } from "../../widgets/SchemaForm";
import { Select } from "../../widgets/Select";
import { TextInput } from "../../widgets/TextInput";
import type { Names, Values } from "./names";

interface SpecFormProps {
  schema: z.ZodObject;
  value: Values;
  names: Names;
  only?(field: FieldInfo): boolean;
  onChange(value: Values, field: string): void;
}

/** The form of a source, step or measure. Fields that name something offer what there is. */
export function SpecForm({ schema, value, names, only, onChange }: SpecFormProps) {
  const id = useId();
  function custom(field: FieldInfo, current: unknown, set: (value: unknown) => void) {
    const { name, title, description, placeholder, input } = field;
    if (typeof input !== "string") return undefined;
    const choices = names.choices(input, value);
    if (field.type === "array")
      return (
        <div className="field graph-chips" role="group" aria-label={title}>
          <span className="field-label" title={description}>
            {title}
          </span>
          <div className="row">
            <ColumnChips
              label={title}
              names={choices}
              chosen={(current as string[] | undefined) ?? []}
              placeholder={placeholder ?? "Choose…"}
              onChange={(chosen) => set(chosen.length > 0 ? chosen : field.default)}
            />
          </div>
        </div>
      );
    const text = (current as string | undefined) ?? "";
    const choose = (next: string) => set(next || (field.optional ? field.default : ""));
    const none =
      field.optional && field.default === undefined ? [{ value: "", label: placeholder ?? "None" }] : [];
    return (
      <Field label={title} hint={description}>
        {names.isOpen(input) ? (
          <>
            <TextInput list={id + name} value={text} placeholder={placeholder} onChange={choose} />
            <datalist id={id + name}>
              {choices.map((choice) => (
                <option key={choice} value={choice} />
              ))}
            </datalist>
          </>
        ) : (
          <Select value={text} options={[...none, ...choices]} onChange={choose} />
        )}
      </Field>
    );
  }
  return (
    <SchemaForm
      schema={schema}
      value={value}
      only={(field) => field.name !== "kind" && (only?.(field) ?? true)}
      custom={custom}
      onChange={onChange}
    />
  );
}
