import { useEffect, useState } from "react";
import { plural } from "../../../runtime/errors";
import type { RemoteTable } from "../../../tables/clickhouse/protocol";
import { Notice } from "../../widgets/Notice";
import { SearchInput } from "../../widgets/SearchInput";
import { useCall } from "./call";

const ALL = {};
const MAX_SHOWN = 100;
const MIN_TO_SEARCH = 8;

interface TableListProps {
  onListed(tables: RemoteTable[]): void;
  onChoose(table: RemoteTable): void;
}

/** Asks for the tables when it is shown. */
export function TableList({ onListed, onChoose }: TableListProps) {
  const { result: tables, error } = useCall("tables", ALL);
  const [search, setSearch] = useState("");
  useEffect(() => {
    if (tables) onListed(tables);
  }, [tables, onListed]);
  if (error) return <Notice tone="error">{error}</Notice>;
  if (!tables) return <p className="muted small">Asking ClickHouse…</p>;
  if (tables.length === 0) return <p className="muted small">This ClickHouse user can see no tables.</p>;
  const found = tables.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  return (
    <>
      {tables.length >= MIN_TO_SEARCH && (
        <SearchInput label="Find a table" value={search} onChange={setSearch} />
      )}
      <ul className="remote-tables" aria-label="Tables in ClickHouse">
        {found.slice(0, MAX_SHOWN).map((table) => {
          const columns = table.columns.map(({ name }) => name).join(", ");
          return (
            <li key={table.name}>
              <button type="button" title={columns} onClick={() => onChoose(table)}>
                <strong>{table.name}</strong>
                <span className="muted small">{table.engine}</span>
                <span className="muted small">{columns}</span>
              </button>
            </li>
          );
        })}
      </ul>
      {found.length === 0 && <p className="muted small">No table has that in its name.</p>}
      {found.length > MAX_SHOWN && (
        <p className="muted small">
          And {plural(found.length - MAX_SHOWN, "more table")}. Type part of a name.
        </p>
      )}
    </>
  );
}
