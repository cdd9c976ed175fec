import { type Value } from "../../../../runtime/column";
import type { Feature } from "../../../../runtime/format";
import { Field } from "../../../widgets/Field";
import { NumberInput } from "../../../widgets/NumberInput";
import { Select } from "../../../widgets/Select";

const MAX_CHOICES = 1000;

interface FeatureInputProps {
  feature: Feature;
  value: Value;
  onChange(value: Value): void;
}

/** A table's value as its field lists it: a model holds its categories as text. */
export const asOffered = (feature: Feature, value: Value) =>
  "levels" in feature && value !== null ? String(value) : value;

export function FeatureInput(props: FeatureInputProps) {
  return (
    <Field label={props.feature.name}>
      <Control {...props} />
    </Field>
  );
}

function Control({ feature, value, onChange }: FeatureInputProps) {
  if ("levels" in feature || feature.type === "boolean") {
    const known: Value[] = "levels" in feature ? feature.levels.slice(0, MAX_CHOICES) : [false, true];
    const choices = [...known.filter((choice) => choice !== null), null];
    // A model trained anew may lack a category that was chosen before.
    if (!choices.includes(value)) choices.push(value);
    return (
      <Select
        value={String(choices.indexOf(value))}
        options={choices.map((choice, index) => ({
          value: String(index),
          label: String(choice ?? "(missing)"),
        }))}
        onChange={(index) => onChange(choices[Number(index)])}
      />
    );
  }
  if (feature.type === "text") {
    return (
      <textarea
        className="control"
        rows={3}
        value={String(value ?? "")}
        onChange={(event) => onChange(event.target.value)}
      />
    );
  }
  if (feature.type === "date" || feature.type === "timestamp") {
    return (
      <input
        className="control"
        type={feature.type === "date" ? "date" : "datetime-local"}
        step={1}
        value={String(value ?? "")}
        onChange={(event) => onChange(event.target.value || null)}
      />
    );
  }
  return (
    <NumberInput
      value={typeof value === "number" ? value : undefined}
      placeholder="(missing)"
      onChange={(number) => onChange(number ?? null)}
    />
  );
}
