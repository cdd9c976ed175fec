import { useModels } from "../../../store/states";
import { Field } from "../../../widgets/Field";
import { Select } from "../../../widgets/Select";
import type { EditProps } from "../editors";

export function StartFrom({ cell, update }: EditProps) {
  const others = useModels().filter(({ name, graph }) => name !== cell.name && !graph);
  return (
    <Field
      label="Start from"
      hint="Another net in this notebook, trained here or dropped in as a model file, can lend its weights."
    >
      <Select
        value={cell.startFrom}
        options={[
          { value: "", label: "Random weights" },
          ...others.map(({ name, model }) => ({
            value: name,
            label: model ? name : `${name} (not trained yet)`,
          })),
          ...(others.length > 0
            ? []
            : [{ value: " ", label: "No other model in this notebook", disabled: true }]),
        ]}
        onChange={(name) => update({ startFrom: name || undefined })}
      />
    </Field>
  );
}
