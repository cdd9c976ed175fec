import { useId, useState } from "react";
import type { ColumnInfo } from "../../runtime/column";
import type { TableInfo } from "../../tables/types";
import { useProfiles } from "../grid/use-table-data";
import { Select } from "./Select";
import { TextInput } from "./TextInput";

interface ValueInputProps {
  label: string;
  column?: ColumnInfo;
  /** The table whose common values are suggested. */
  source?: TableInfo;
  value: string;
  onChange(value: string): void;
}

export function ValueInput({ label, column, source, value, onChange }: ValueInputProps) {
  const listId = useId();
  const [visited, setVisited] = useState(false);
  const profiles = useProfiles(visited && column?.type === "text" ? source : undefined);
  if (column?.type === "boolean") {
    return <Select aria-label={label} value={value} options={["true", "false"]} onChange={onChange} />;
  }
  const isMoment = column?.type === "date" || column?.type === "timestamp";
  const suggestions = (column && profiles.get(column.name)?.top) ?? [];
  return (
    <>
      <TextInput
        aria-label={label}
        value={value}
        onChange={onChange}
        onFocus={() => setVisited(true)}
        placeholder={isMoment ? "YYYY-MM-DD" : "value"}
        list={suggestions.length > 0 ? listId : undefined}
      />
      <datalist id={listId}>
        {suggestions.map((each) => (
          <option key={String(each.value)} value={String(each.value)} />
        ))}
      </datalist>
    </>
  );
}
