import { kindOfModel, modelKinds, type ModelName } from "../../../../models/registry";
import type { Task } from "../../../../runtime/format";
import { Field } from "../../../widgets/Field";
import { Select } from "../../../widgets/Select";
import type { EditProps } from "../editors";

const ONLY: Record<Task, string> = { regression: "numbers", classification: "classes" };

/** Kinds that suit another task than the present one say so. */
export function ModelPicker({ cell, update, task }: EditProps & { task?: Task }) {
  const options = (Object.keys(modelKinds) as ModelName[]).map((value) => {
    const { label, only } = kindOfModel(value);
    return { value, label: only && only !== task ? `${label} (for ${ONLY[only]})` : label };
  });
  return (
    <Field label="Model" hint={kindOfModel(cell.model).help}>
      <Select
        value={cell.model}
        options={options}
        onChange={(model) =>
          update({
            model,
            params: {},
            startFrom: undefined,
            ...((kindOfModel(model).only || cell.task === "autoencoder") && { task: "auto" }),
          })
        }
      />
    </Field>
  );
}
