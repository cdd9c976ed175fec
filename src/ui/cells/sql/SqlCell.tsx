import type { SqlCell as Cell } from "../../../notebook/cells/sql";
import { plainTableRef } from "../../../tables/sql/quote";
import { TableView } from "../../grid/TableView";
import { useTables } from "../../store/states";
import { CodeEditor } from "../../widgets/CodeEditor";
import type { CellViewProps } from "../props";

export default function SqlCell({ cell, state, update }: CellViewProps<Cell>) {
  const tables = useTables(cell.id);
  return (
    <>
      <CodeEditor
        label="SQL query"
        value={cell.query}
        onChange={(query) => update({ query }, "query")}
        placeholder={
          tables.length > 0 ? `select * from ${plainTableRef(tables[0].name)}` : "select 1 + 1 as two"
        }
        tables={tables}
      />
      {state.table && <TableView table={state.table} revision={state.revision} />}
    </>
  );
}
