import { useMemo } from "react";
import type { PredictCell as Cell } from "../../../notebook/cells/predict";
import { sameName } from "../../../notebook/names";
import type { TableInfo } from "../../../tables/types";
import { TableView } from "../../grid/TableView";
import { useModels } from "../../store/states";
import { Field } from "../../widgets/Field";
import { Notes } from "../../widgets/Notice";
import { Select } from "../../widgets/Select";
import { TableSelect } from "../../widgets/TableSelect";
import type { CellViewProps } from "../props";

/** Predictions come last, where a wide table would hide them. They are shown first, beside the true values. */
function predictionsFirst(table: TableInfo, target: string | undefined): TableInfo {
  const start = table.columns.findLastIndex(({ name }) => name === "prediction");
  if (start < 0) return table;
  const given = table.columns.slice(0, start);
  const [prediction, ...probabilities] = table.columns.slice(start);
  const actual = given.filter(({ name }) => name === target);
  const others = given.filter(({ name }) => name !== target);
  return { ...table, columns: [prediction, ...actual, ...probabilities, ...others] };
}

export default function PredictCell({ cell, state, update }: CellViewProps<Cell>) {
  const models = useModels();
  const target = models.find(({ name }) => sameName(name, cell.model))?.model?.targets[0].name;
  const shown = useMemo(() => state.table && predictionsFirst(state.table, target), [state.table, target]);
  return (
    <div className="stack">
      <div className="fields">
        <Field label="Model">
          <Select
            value={cell.model}
            options={models.map(({ name, model }) => ({
              value: name,
              label: model ? name : `${name} (not trained)`,
            }))}
            placeholder={models.length ? undefined : "No models yet"}
            onChange={(model) => update({ model })}
          />
        </Field>
        <TableSelect cellId={cell.id} value={cell.table} onChange={(table) => update({ table })} />
      </div>
      <Notes notes={state.output.notes} />
      {shown && (
        <>
          <p className="muted small">
            Predictions are shown first here. In later cells and in the download they follow the table's own
            columns.
          </p>
          <TableView table={shown} revision={state.revision} />
        </>
      )}
    </div>
  );
}
