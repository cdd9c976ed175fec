import { BACKEND_LABELS } from "../../../../nets/settings";
import { Field } from "../../../widgets/Field";
import { Select } from "../../../widgets/Select";
import type { NetProps } from "./props";

const OPTIONS = Object.entries({ auto: "Auto", ...BACKEND_LABELS }).map(([value, label]) => ({
  value,
  label,
}));

export function BackendPicker({ cell, update }: NetProps) {
  const { backend = "auto", ...others } = cell.params;
  return (
    <Field
      label="Backend"
      hint="What does the arithmetic. Auto takes the graphics card (WebGPU) for a large net, and WASM for a small one, where that is faster."
    >
      <Select
        value={String(backend)}
        options={OPTIONS}
        onChange={(choice) => update({ params: choice === "auto" ? others : { ...others, backend: choice } })}
      />
    </Field>
  );
}
