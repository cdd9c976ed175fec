import { X } from "lucide-react";
import type { ReactNode } from "react";
import { KEY_KINDS, sameTable, type Key } from "../../../tables/keys/key";
import type { TableInfo } from "../../../tables/types";
import { IconButton } from "../../widgets/Button";
import { ColumnChips } from "../../widgets/ColumnChips";
import { Select } from "../../widgets/Select";

interface KeyRowProps {
  value: Key;
  tables: TableInfo[];
  onChange(key: Key): void;
  onRemove(): void;
  /** The outcome of its check. */
  children: ReactNode;
}

export function KeyRow({ value: key, tables, onChange, onRemove, children }: KeyRowProps) {
  const names = tables.map(({ name }) => name);
  const columnsOf = (table?: string) =>
    tables.find(({ name }) => sameTable(name, table))?.columns.map(({ name }) => name) ?? [];
  return (
    <div className="keys-line keys-key">
      <Select
        aria-label="Kind of key"
        value={key.kind}
        options={KEY_KINDS}
        onChange={(kind) => onChange({ kind, table: key.table, columns: key.columns })}
      />
      <Select
        aria-label="Table"
        value={key.table}
        options={names}
        onChange={(table) => onChange({ ...key, table, columns: [] })}
      />
      <ColumnChips
        label="Columns"
        names={columnsOf(key.table)}
        chosen={key.columns}
        onChange={(columns) => onChange({ ...key, columns })}
      />
      {key.kind === "foreign" && (
        <>
          <span className="muted">refers to</span>
          <Select
            aria-label="Refers to"
            value={key.to}
            options={names}
            onChange={(to) => onChange({ ...key, to, toColumns: [] })}
          />
          <ColumnChips
            label="Columns referred to"
            placeholder="Its primary key"
            names={(key.toColumns?.length ?? 0) < key.columns.length ? columnsOf(key.to) : []}
            chosen={key.toColumns ?? []}
            onChange={(toColumns) => onChange({ ...key, toColumns })}
          />
        </>
      )}
      {children}
      <IconButton icon={X} label="Remove key" onClick={onRemove} />
    </div>
  );
}
