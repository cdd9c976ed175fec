import { useTables } from "../store/states";
import { Field } from "./Field";
import { Select } from "./Select";

interface TableSelectProps {
  label?: string;
  /** The cell that asks, whose own tables are not offered. */
  cellId: string;
  value: string;
  onChange(table: string): void;
}

export function TableSelect({ label = "Table", cellId, value, onChange }: TableSelectProps) {
  const names = useTables(cellId).map(({ name }) => name);
  return (
    <Field label={label}>
      <Select
        value={value}
        options={names}
        onChange={onChange}
        placeholder={names.length ? undefined : "No tables yet"}
      />
    </Field>
  );
}
