import { useMemo } from "react";
import type { PredictCell as Cell } from "../../../notebook/cells/predict";
import { sameName } from "../../../notebook/names";
import { layerNames } from "../../../runtime/focus";
import { TableView } from "../../grid/TableView";
import { useModels, useTable } from "../../store/states";
import { Field } from "../../widgets/Field";
import { Notes } from "../../widgets/Notice";
import { Select } from "../../widgets/Select";
import { TableSelect } from "../../widgets/TableSelect";
import type { CellViewProps } from "../props";
import { addedFirst, predictionsFirst } from "./column-order";

export default function PredictCell({ cell, state, update }: CellViewProps<Cell>) {
  const models = useModels();
  const chosen = models.find(({ name }) => sameName(name, cell.model))?.model;
  const layers = chosen ? layerNames(chosen) : [];
  const given = useTable(cell.table)?.columns.length ?? 0;
  const { table } = state;
  const shown = useMemo(
    () =>
      table &&
      (cell.layer ? addedFirst(table, table.columns.length - given) : predictionsFirst(table, chosen)),
    [table, cell.layer, given, chosen],
  );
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
            onChange={(model) => update({ model, layer: undefined })}
          />
        </Field>
        <TableSelect cellId={cell.id} value={cell.table} onChange={(table) => update({ table })} />
        {(layers.length > 0 || cell.layer) && (
          <Field
            label="Layer"
            hint="Focus on a layer of the net, to get its activations in place of predictions."
          >
            <Select
              value={cell.layer}
              options={[{ value: "", label: "None: predictions" }, ...layers]}
              onChange={(layer) => update({ layer: layer || undefined })}
            />
          </Field>
        )}
      </div>
      <Notes notes={state.output.notes} />
      {shown && (
        <>
          <p className="muted small">
            {cell.layer ? "Activations" : "Predictions"} are shown first here. In later cells and in the
            download they follow the table's own columns.
          </p>
          <TableView table={shown} revision={state.revision} />
        </>
      )}
    </div>
  );
}
