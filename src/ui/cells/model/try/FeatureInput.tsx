import { valueAt, type Value } from "../../../../runtime/column";
import type { Feature } from "../../../../runtime/format";
import { MISSING } from "../../../../runtime/trees/format";
import type { ColumnProfile } from "../../../../tables/types";
import { Field } from "../../../widgets/Field";
import { NumberInput } from "../../../widgets/NumberInput";
import { Select } from "../../../widgets/Select";

/** Where a field starts: at the commonest category, or at the model's stand-in for a missing number, rounded. */
export function typicalValue(feature: Feature, profiles: ColumnProfile[] = []): Value {
  if (feature.kind === "category") {
    const known = feature.levels.filter((level) => level !== null);
    const commonest = profiles.find(({ name }) => name === feature.name)?.top?.[0]?.value;
    return known.find((level) => level === commonest) ?? known[0] ?? null;
  }
  const { type } = feature;
  // Trees have no stand-in, so the middle of the column's range serves.
  const { min = NaN, max = NaN } = profiles.find(({ name }) => name === feature.name) ?? {};
  const [fill, scale] =
    feature.fill === MISSING ? [(min + max) / 2, (max - min) / 4 || 1] : [feature.fill, feature.scale];
  if (Number.isNaN(fill)) return null;
  if (type === "boolean") return fill >= 0.5;
  if (type === "integer") return Math.round(fill);
  if (type === "number") {
    const decimals = 2 - Math.floor(Math.log10(scale));
    return Number(fill.toFixed(Math.min(100, Math.max(0, decimals))));
  }
  return valueAt({ name: "", type, values: Float64Array.of(Math.round(fill / 1000) * 1000) }, 0);
}

interface FeatureInputProps {
  feature: Feature;
  value: Value;
  onChange(value: Value): void;
}

export function FeatureInput(props: FeatureInputProps) {
  return (
    <Field label={props.feature.name}>
      <Control {...props} />
    </Field>
  );
}

function Control({ feature, value, onChange }: FeatureInputProps) {
  if (feature.kind === "category" || feature.type === "boolean") {
    const known: Value[] = feature.kind === "category" ? feature.levels : [false, true];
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
