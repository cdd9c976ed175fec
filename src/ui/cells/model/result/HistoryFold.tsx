import { useState } from "react";
import { TableView } from "../../../grid/TableView";
import { useCellState } from "../../../store/states";
import { Fold } from "../../../widgets/Fold";
import { Select } from "../../../widgets/Select";

const PARTS = [
  { value: ".history", label: "By epoch" },
  { value: ".iterations", label: "By iteration" },
];

export function HistoryFold({ id }: { id: string }) {
  const [part, setPart] = useState(PARTS[0].value);
  const { output, revision } = useCellState(id);
  const tableOf = (ending: string) => output.parts?.find(({ name }) => name.endsWith(ending));
  const table = tableOf(part) ?? tableOf(PARTS[0].value);
  if (!table) return null;
  return (
    <Fold title="History" summary="The loss as a table">
      <div className="curve-options row small">
        <Select
          aria-label="History rows"
          value={part}
          options={PARTS.filter(({ value }) => tableOf(value))}
          onChange={setPart}
        />
        <span className="muted">
          Other cells can use it as <code>{table.name}</code>. A long run is thinned to about 1,000 rows or
          fewer.
        </span>
      </div>
      <TableView key={table.name} table={table} revision={revision} />
    </Fold>
  );
}
