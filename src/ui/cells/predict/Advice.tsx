import { History, ListChecks, Undo2 } from "lucide-react";
import { useMemo } from "react";
import type { PredictCell } from "../../../notebook/cells/predict";
import { STEPS_NOTE } from "../../../notebook/predict-table";
import { namesOf } from "../../../notebook/reading/likeness";
import { filesBehind } from "../../../notebook/reading/origin";
import { cellNamed, outputNamed, sameSteps, tableNamed } from "../../../notebook/reading/same-steps";
import { plural, quotedList } from "../../../runtime/errors";
import { formatCount } from "../../format";
import { revealCell } from "../../shell/cells/reveal";
import { useNotebook } from "../../store/notebook";
import { useCellState } from "../../store/states";
import { Button } from "../../widgets/Button";
import { Notice, Offer } from "../../widgets/Notice";
import type { CellViewProps } from "../props";
import { ColumnMatches } from "./ColumnMatches";
import { currentCells, placeBehindSteps } from "./road";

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

  const { table, file } = facts;
  const isStale = trained && signature !== "" && trained.signature !== signature;
  // The steps may have changed since training too, and then the model does not expect them yet.
  const road = isStale && state.table ? undefined : facts.road;
  const mayLackSteps = model.kind === "imported" && output.model?.reading?.sources && table === file;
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
      {mayLackSteps && state.table && <Notice>{STEPS_NOTE}</Notice>}
      {!road && features && table && (
        <ColumnMatches
          cell={cell}
          update={update}
          wanted={namesOf(features)}
          present={namesOf(table.columns)}
        />
      )}
      {state.output.renamings?.map((renaming) => (
        <Offer
          key={`${renaming.column}\n${renaming.from}`}
          tone="warning"
          actions={
            <Button onClick={() => update({ values: [...(cell.values ?? []), renaming] })}>
              Read it as "{renaming.to}"
            </Button>
          }
        >
          In "{renaming.column}", is "{renaming.from}" a new name for "{renaming.to}"? If so, its rows are
          predicted wrongly.
        </Offer>
      ))}
      {cell.values && (
        <div className="row">
          <Button variant="quiet" icon={Undo2} onClick={() => update({ values: undefined })}>
            Read all values as written
          </Button>
        </div>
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
