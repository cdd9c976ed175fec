import { useState } from "react";
import { COLUMN_TYPES, type ColumnInfo, type ColumnType } from "../../../runtime/column";
import { plural } from "../../../runtime/errors";
import { Field } from "../../widgets/Field";
import { Select } from "../../widgets/Select";
import { TextInput } from "../../widgets/TextInput";

const MAX_SHOWN = 20;

interface ColumnTypesProps {
  columns: ColumnInfo[];
  types: Record<string, ColumnType>;
  onChange(types: Record<string, ColumnType>): void;
}

export function ColumnTypes({ columns, types, onChange }: ColumnTypesProps) {
  const [search, setSearch] = useState("");
  const given = new Map(Object.entries(types));
  const isLong = columns.length > MAX_SHOWN;
  const found = columns.filter(({ name }) => !isLong || name.toLowerCase().includes(search.toLowerCase()));

  function setType(name: string, type: ColumnType | "auto") {
    const others = [...given].filter(([other]) => other !== name);
    onChange(Object.fromEntries(type === "auto" ? others : [...others, [name, type]]));
  }

  return (
    <div className="stack data-types" role="group" aria-label="Column types">
      <div className="row">
        <strong className="small">Column types</strong>
        {isLong && (
          <TextInput
            aria-label="Find a column"
            placeholder="Find a column"
            value={search}
            onChange={setSearch}
          />
        )}
      </div>
      <div className="fields">
        {found.slice(0, MAX_SHOWN).map(({ name, type }) => (
          <Field key={name} label={name}>
            <Select<ColumnType | "auto">
              value={given.get(name) ?? "auto"}
              options={[
                { value: "auto", label: given.has(name) ? "Auto" : `Auto: ${type}` },
                ...COLUMN_TYPES,
              ]}
              onChange={(next) => setType(name, next)}
            />
          </Field>
        ))}
      </div>
      {found.length === 0 && <p className="muted small">No column has that in its name.</p>}
      {found.length > MAX_SHOWN && (
        <p className="muted small">
          {plural(found.length - MAX_SHOWN, "more column")}: find one by its name.
        </p>
      )}
    </div>
  );
}
