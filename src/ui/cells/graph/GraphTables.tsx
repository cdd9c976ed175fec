import { useState } from "react";
import type { TableInfo } from "../../../tables/types";
import { TableView } from "../../grid/TableView";
import { Select } from "../../widgets/Select";

/** The first table is the nodes. */
export function GraphTables({ tables, revision }: { tables: TableInfo[]; revision: number }) {
  const [choice, setChoice] = useState("");
  const table = tables.find(({ name }) => name === choice) ?? tables[0];
  const options = tables.map(({ name }, at) => ({
    value: name,
    label: at === 0 ? "nodes" : name.split(".").at(-1)!,
  }));
  return (
    <>
      <div className="row graph-choice">
        <Select aria-label="Table shown" value={table.name} options={options} onChange={setChoice} />
        <p className="muted small">
          Other cells know it as <code>{table.name}</code>.
        </p>
      </div>
      <TableView key={table.name} table={table} revision={revision} />
    </>
  );
}
