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
    <div className="keys-key">
      <Select
        aria-label="Kind of key"
        title="A primary key names each row. A unique one never repeats. A foreign one points to a row of another table."
        value={key.kind}
        options={KEY_KINDS}
        onChange={(kind) => onChange({ kind, table: key.table, columns: key.columns })}
      />
      <div className="keys-line">
        <div className="keys-line">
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
        </div>
        {key.kind === "foreign" && (
          <div className="keys-line">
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
          </div>
        )}
      </div>
      <div className="keys-line keys-outcome">{children}</div>
      <IconButton icon={X} label="Remove key" onClick={onRemove} />
    </div>
  );
}
