import { useGraphs } from "../store/states";
import { Field } from "./Field";
import { Select } from "./Select";

export function GraphSelect({ value, onChange }: { value: string; onChange(graph: string): void }) {
  const names = useGraphs().map(({ name }) => name);
  return (
    <Field label="Graph">
      <Select
        value={value}
        options={names}
        onChange={onChange}
        placeholder={names.length ? undefined : "No graphs yet"}
      />
    </Field>
  );
}
