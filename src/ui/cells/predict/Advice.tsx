import { History, ListChecks } from "lucide-react";
import { useMemo } from "react";
import type { PredictCell } from "../../../notebook/cells/predict";
import { withAliases } from "../../../notebook/reading/as-trained";
import { namesOf } from "../../../notebook/reading/likeness";
import { filesBehind } from "../../../notebook/reading/origin";
import { cellNamed, outputNamed, sameSteps, tableNamed } from "../../../notebook/reading/same-steps";
import { plural, quotedList } from "../../../runtime/errors";
import { matchNames, nearestName } from "../../../runtime/reading/names";
import { revealCell } from "../../shell/cells/reveal";
import { formatCount } from "../../format";
import { useNotebook } from "../../store/notebook";
import { useCellState } from "../../store/states";
import { Button } from "../../widgets/Button";
import { Field } from "../../widgets/Field";
import { Offer } from "../../widgets/Notice";
import { Select } from "../../widgets/Select";
import type { CellViewProps } from "../props";
import { currentCells, placeBehindSteps } from "./road";

/** With more columns to match than this, the table is more likely the wrong one. */
const MOST_TO_MATCH = 6;

/** For each of the model's columns that the table does not have by name, a choice among the table's others. */
function ColumnMatches({
  cell,
  update,
  wanted,
  present,
}: Omit<CellViewProps<PredictCell>, "state"> & { wanted: string[]; present: string[] }) {
  const found = matchNames(wanted, present);
  const chosen = withAliases(wanted, new Map(Object.entries(cell.columns ?? {})), present);
  const open = wanted.flatMap((name, at) =>
    found[at] && chosen[at] === name ? [] : { name, now: chosen[at] },
  );
  const spare = present.filter((name) => !found.includes(name));
  if (open.length === 0 || open.length > MOST_TO_MATCH || spare.length === 0) return null;
  return (
    <div className="fields">
      {open.map(({ name, now }) => (
        <Field
          key={name}
          label={`Column for ${name}`}
          hint="The model needs this column. Say what the table calls it."
        >
          <Select
            value={now === name ? "" : now}
            options={[...new Set([nearestName(name, spare) ?? spare[0], ...spare])]}
            onChange={(column) => update({ columns: { ...cell.columns, [name]: column } })}
          />
        </Field>
      ))}
    </div>
  );
}

/** What stands between a table and predictions that can be trusted, each with its remedy. */
export function Advice({ cell, state, update }: CellViewProps<PredictCell>) {
  const model = useNotebook(({ notebook }) => cellNamed(notebook.cells, cell.model));
  const trained = useNotebook(({ notebook }) => model && notebook.trained.get(model.id));
  const { signature, output } = useCellState(model?.id ?? "");
  const facts = useMemo(() => {
    const notebook = currentCells();
    const road = model && state.status !== "running" ? sameSteps(notebook, model, cell.table) : undefined;
    const files = filesBehind(outputNamed(notebook, cell.table).origin);
    return {
      road,
      table: tableNamed(notebook, cell.table),
      file: files.length === 1 ? files[0].table : undefined,
    };
  }, [model, cell.table, state]);
  if (!model) return null;

  const { road, table, file } = facts;
  const isStale = trained && signature !== "" && trained.signature !== signature;
  const features = output.model?.features;
  return (
    <>
      {isStale && state.table && (
        <Offer
          tone="warning"
          actions={
            <Button icon={History} onClick={() => revealCell(model.id)}>
              Go to the model
            </Button>
          }
        >
          These predictions are out of date: the data or settings of "{model.name}" have changed since it was
          trained.
        </Offer>
      )}
      {road && (
        <Offer
          tone="warning"
          actions={
            <Button variant="primary" icon={ListChecks} onClick={() => placeBehindSteps(cell, model)}>
              Apply the same steps
            </Button>
          }
        >
          The model learnt from rows shaped in {quotedList(road.originals)}. "{cell.table}" has not been
          through all of those steps.
        </Offer>
      )}
      {!road && features && table && (
        <ColumnMatches
          cell={cell}
          update={update}
          wanted={namesOf(features)}
          present={namesOf(table.columns)}
        />
      )}
      {state.table && file && table && table.rowCount < file.rowCount && (
        <p className="muted small">
          "{table.name}" has {plural(table.rowCount, "row")}, where "{file.name}" has{" "}
          {formatCount(file.rowCount)}. Only those are predicted.
        </p>
      )}
    </>
  );
}
