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
      hint="What does the arithmetic. Before a long run, Auto times a few steps on the graphics card (WebGPU) and on WASM, and takes the faster. A short run uses WASM."
    >
      <Select
        value={String(backend)}
        options={OPTIONS}
        onChange={(choice) => update({ params: choice === "auto" ? others : { ...others, backend: choice } })}
      />
    </Field>
  );
}
