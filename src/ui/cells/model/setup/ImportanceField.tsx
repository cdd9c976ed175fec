import { Field } from "../../../widgets/Field";
import { Select } from "../../../widgets/Select";
import type { EditProps } from "../editors";

const OPTIONS = [
  { value: "undefined", label: "When it is quick" },
  { value: "true", label: "Always" },
  { value: "false", label: "Never" },
];

export function ImportanceField({ cell, update }: EditProps) {
  return (
    <Field
      label="Measure importance"
      hint="Shuffles each feature after training, to see how much the model relies on it. Otherwise the Why tab does so when it is opened."
    >
      <Select
        value={String(cell.importance)}
        options={OPTIONS}
        onChange={(choice) => update({ importance: choice === "undefined" ? undefined : choice === "true" })}
      />
    </Field>
  );
}
