import { useState, type FormEvent } from "react";
import { indicesWhere } from "../../../../numeric/summary";
import { columnLength } from "../../../../runtime/column";
import { messageOf, plural } from "../../../../runtime/errors";
import type { TableInfo } from "../../../../tables/types";
import { tables } from "../../../engine/tables";
import { formatCount } from "../../../format";
import { Button } from "../../../widgets/Button";
import { SearchInput } from "../../../widgets/SearchInput";
import { idColumnsOf, type Subject } from "./subject";
import "./Why.css";

interface RowFinderProps {
  subject: Subject;
  table: TableInfo;
  /** The label of its button. */
  action: string;
  onFind(row: number): void;
}

/** The rows with this value in the first of the id columns that has it. Without id columns, the row of this number. */
async function rowsWith(text: string, table: TableInfo, ids: string[]): Promise<ArrayLike<number>> {
  const number = Number(text.replaceAll(",", ""));
  if (ids.length === 0)
    return Number.isInteger(number) && number >= 1 && number <= table.rowCount ? [number - 1] : [];
  const sought = text.toLowerCase();
  for (const id of ids) {
    const column = await tables.column(table.name, id);
    const rows = indicesWhere(columnLength(column), (row) =>
      column.type === "text"
        ? column.levels[column.codes[row]]?.toLowerCase() === sought
        : column.values[row] === number,
    );
    if (rows.length > 0) return rows;
  }
  return [];
}

export function RowFinder({ subject, table, action, onFind }: RowFinderProps) {
  const [text, setText] = useState("");
  const [message, setMessage] = useState("");
  const ids = idColumnsOf(subject);
  const label = ids.join(" or ") || "Row number";

  async function find(event: FormEvent) {
    event.preventDefault();
    const sought = text.trim();
    try {
      const rows = await rowsWith(sought, table, ids);
      if (rows.length > 0) {
        onFind(rows[0]);
        setMessage(rows.length > 1 ? `This is the first of ${plural(rows.length, "row")} that match.` : "");
      } else if (ids.length > 0) setMessage(`No row has the ${label} "${sought}".`);
      else setMessage(`The rows are numbered from 1 to ${formatCount(table.rowCount)}.`);
    } catch (error) {
      setMessage(messageOf(error));
    }
  }

  return (
    <form className="row why-finder" onSubmit={(event) => void find(event)}>
      <SearchInput label={label} value={text} onChange={setText} />
      <Button type="submit" disabled={!text.trim()}>
        {action}
      </Button>
      <span className="muted small" aria-live="polite">
        {message}
      </span>
    </form>
  );
}
