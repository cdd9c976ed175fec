import { useState } from "react";
import type { TableInfo } from "../../tables/types";
import { TableView } from "../grid/TableView";
import { Select } from "./Select";

interface TablePickerProps {
  tables: TableInfo[];
  revision: number;
  /** What to call a table, given the last part of its name. */
  labelOf(part: string, at: number): string;
}

/** Shows one of a cell's tables at a time. */
export function TablePicker({ tables, revision, labelOf }: TablePickerProps) {
  const [choice, setChoice] = useState("");
  const table = tables.find(({ name }) => name === choice) ?? tables[0];
  const options = tables.map(({ name }, at) => ({
    value: name,
    label: labelOf(name.split(".").at(-1)!, at),
  }));
  return (
    <>
      <div className="row">
        <Select aria-label="Table shown" value={table.name} options={options} onChange={setChoice} />
        <p className="muted small">
          Other cells know it as <code>{table.name}</code>.
        </p>
      </div>
      <TableView table={table} revision={revision} />
    </>
  );
}
