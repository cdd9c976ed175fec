import { useMemo } from "react";
import { OUTPUT } from "../../../nets/wiring";
import { MAX_REASONS, type PredictCell as Cell } from "../../../notebook/cells/predict";
import { sameName } from "../../../notebook/names";
import { layerNames } from "../../../runtime/focus";
import { TableView } from "../../grid/TableView";
import { useGraphs, useModels, useTable, useTables } from "../../store/states";
import { Checkbox } from "../../widgets/Checkbox";
import { Field } from "../../widgets/Field";
import { GraphSelect } from "../../widgets/GraphSelect";
import { Notes } from "../../widgets/Notice";
import { Select } from "../../widgets/Select";
import { TableSelect } from "../../widgets/TableSelect";
import type { CellViewProps } from "../props";
import { Advice } from "./Advice";
import { addedFirst, predictionsFirst, rankings } from "./column-order";

const REASON_COUNTS = Array.from({ length: MAX_REASONS + 1 }, (_, count) => ({
  value: String(count),
  label: count ? `Top ${count}` : "None",
}));

export default function PredictCell({ cell, state, update }: CellViewProps<Cell>) {
  const models = useModels();
  const chosen = models.find(({ name }) => sameName(name, cell.model))?.model;
  const graphs = useGraphs();
  const net = chosen?.predictor.kind === "gnn" ? chosen.predictor : undefined;
  const onGraph = chosen
    ? net !== undefined
    : models.some(({ name, graph }) => graph && sameName(name, cell.model));
  const layers = net
    ? Object.keys(net.ends).filter((name) => name !== OUTPUT)
    : chosen
      ? layerNames(chosen)
      : [];
  const tables = useTables(cell.id);
  const given = useTable(cell.table)?.columns.length ?? 0;
  const { table } = state;
  const shown = useMemo(
    () =>
      onGraph
        ? table
        : table &&
          (cell.layer
            ? addedFirst(table, table.columns.length - given)
            : predictionsFirst(table, chosen, cell)),
    [table, cell, given, chosen, onGraph],
  );

  function chooseModel(model: string) {
    const needsGraph = models.find(({ name }) => name === model)?.graph;
    const isGraph = graphs.some(({ name }) => sameName(name, cell.table));
    const table = needsGraph && !isGraph ? (graphs[0]?.name ?? "") : cell.table;
    update({
      model,
      table,
      layer: undefined,
      interval: undefined,
      rank: undefined,
      pairs: undefined,
      columns: undefined,
      values: undefined,
    });
  }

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
            onChange={chooseModel}
          />
        </Field>
        {onGraph ? (
          <GraphSelect value={cell.table} onChange={(table) => update({ table })} />
        ) : (
          <TableSelect cellId={cell.id} value={cell.table} onChange={(table) => update({ table })} />
        )}
        {((net?.level === "link" && !cell.layer) || cell.pairs) && (
          <Field
            label="Pairs"
            hint="A table whose first two columns are the ids of the nodes that might be linked."
          >
            <Select
              value={cell.pairs}
              options={[{ value: "", label: "The graph's own edges" }, ...tables.map(({ name }) => name)]}
              onChange={(pairs) => update({ pairs: pairs || undefined })}
            />
          </Field>
        )}
        {chosen && (!cell.layer || cell.rank) && (
          <Field label="Order" hint="Sorts the rows by what the model says, and numbers them.">
            <Select
              value={cell.rank}
              options={[{ value: "", label: "As they come" }, ...rankings(chosen)]}
              onChange={(rank) => update({ rank: rank || undefined })}
            />
          </Field>
        )}
        {!onGraph && !cell.layer && (
          <Field label="Reasons" hint="Adds, in words, the columns that count most in each row's prediction.">
            <Select
              value={String(cell.reasons ?? 0)}
              options={REASON_COUNTS}
              onChange={(count) => update({ reasons: Number(count) || undefined })}
            />
          </Field>
        )}
        {(layers.length > 0 || cell.layer) && (
          <Field
            label="Layer"
            hint="Focus on a layer of the net, to get its activations in place of predictions."
          >
            <Select
              value={cell.layer}
              options={[{ value: "", label: "None: predictions" }, ...layers]}
              onChange={(layer) => update({ layer: layer || undefined, rank: undefined })}
            />
          </Field>
        )}
        {((chosen?.task === "regression" && !cell.layer) || cell.interval) && (
          <Checkbox
            hint="Adds the lower and upper end between which 19 in 20 true values fall."
            checked={cell.interval ?? false}
            onChange={(interval) => update({ interval: interval || undefined })}
          >
            Add ranges
          </Checkbox>
        )}
      </div>
      {!onGraph && <Advice cell={cell} state={state} update={update} />}
      <Notes notes={state.output.notes} />
      {shown && (
        <>
          {!onGraph && (
            <p className="muted small">
              {cell.layer ? "Activations" : "Predictions"} are shown first here. In later cells and in the
              download they follow the table's own columns.
            </p>
          )}
          <TableView table={shown} revision={state.revision} />
        </>
      )}
    </div>
  );
}
