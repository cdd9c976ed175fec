import { Replace, Sparkles } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import type { DataCell } from "../../../notebook/cells/data";
import { predict } from "../../../notebook/cells/predict";
import { kindOfCell, type Cell } from "../../../notebook/cells/registry";
import { freeName, sameName } from "../../../notebook/names";
import { describeChanges } from "../../../notebook/reading/changes";
import { bestOf, namesOf, sharePresent, successorsOf } from "../../../notebook/reading/likeness";
import { filesBehind } from "../../../notebook/reading/origin";
import { outputNamed } from "../../../notebook/reading/same-steps";
import { messageOf, plural } from "../../../runtime/errors";
import { looseKey } from "../../../runtime/reading/names";
import type { TableInfo } from "../../../tables/types";
import { tables } from "../../engine/tables";
import { formatCount } from "../../format";
import { revealCell } from "../../shell/cells/reveal";
import { setArrival, type Arrival } from "../../shell/files/arrivals";
import { setCells } from "../../store/notebook";
import { useCellStates } from "../../store/states";
import { Button } from "../../widgets/Button";
import { Offer } from "../../widgets/Notice";
import { showToast } from "../../widgets/Toasts";
import { currentCells, placeBehindSteps } from "../predict/road";

const MIN_LIKENESS = 0.7;
const MAX_CHANGES = 8;

/** `cars.csv` for `cars (2).csv`. */
const withoutNumber = (fileName: string) => fileName.replace(/ \(\d+\)(?=\.|$)/, "");

/** The earlier data cell with the file's name or most of its columns, and the last model that learnt from that. */
function findLike({ fileName, earlier }: Arrival, table: TableInfo) {
  const notebook = currentCells();
  const candidates = notebook.cells.flatMap((cell) => {
    const old = notebook.outputOf(cell)?.table;
    if (cell.kind !== "data" || !old || !earlier.includes(cell.id)) return [];
    const [before, after] = [namesOf(old.columns), namesOf(table.columns)];
    const likeness = Math.min(sharePresent(before, after), sharePresent(after, before));
    const model = notebook.cells.findLast(
      (each) =>
        (each.kind === "model" || (each.kind === "cluster" && each.method === "kmeans")) &&
        filesBehind(outputNamed(notebook, each.table).origin).some(({ name }) => name === cell.name),
    );
    return {
      cell,
      old,
      model,
      score: likeness + Number(withoutNumber(cell.file) === withoutNumber(fileName)),
    };
  });
  const alike = candidates.filter(({ score }) => score >= MIN_LIKENESS);
  // Beside last month's file there may be those of other months, but the model's is the one that matters.
  return bestOf(alike, ({ score, model }) => score + (model ? 2 : 0), 0);
}

function replaceFile(old: DataCell, fresh: DataCell) {
  const rename = (name: string) => (sameName(name, fresh.name) ? old.name : name);
  const options = fresh.options ? { ...old.options, ...fresh.options } : old.options;
  const others = currentCells().cells.filter(({ id }) => id !== fresh.id);
  setCells(
    others.map((cell) =>
      cell.id === old.id
        ? { ...old, file: fresh.file, options }
        : (kindOfCell(cell).rename?.(cell, rename) ?? cell),
    ),
  );
  showToast({ message: `"${old.name}" now reads ${fresh.file}. Undo brings ${old.file} back.` });
  revealCell(old.id);
}

function predictWith(model: Cell, old: TableInfo, table: TableInfo, afterId: string) {
  const { cells } = currentCells();
  const renamed = [...successorsOf(namesOf(old.columns), namesOf(table.columns))].filter(
    ([name, now]) => now && looseKey(now) !== looseKey(name),
  );
  const cell = predict.schema.parse({
    kind: "predict",
    name: freeName("predictions", namesOf(cells)),
    model: model.name,
    table: table.name,
    columns: renamed.length > 0 ? Object.fromEntries(renamed) : undefined,
  });
  placeBehindSteps(cell, model, cells.findIndex(({ id }) => id === afterId) + 1);
  revealCell(cell.id);
}

/** For a file that is like an earlier one: what has changed, and the two things that it is most likely for. */
export function LikeFile({ cell, table, arrival }: { cell: DataCell; table: TableInfo; arrival: Arrival }) {
  const states = useCellStates(({ states }) => states);
  const like = useMemo(() => states && findLike(arrival, table), [states, arrival, table]);
  const old = like?.old;
  const [changes, setChanges] = useState<string[]>();
  useEffect(() => {
    if (!old) return;
    let isCurrent = true;
    void describeChanges(tables, old, table)
      .catch((error) => [`They could not be compared. ${messageOf(error)}`])
      .then((found) => isCurrent && setChanges(found));
    return () => void (isCurrent = false);
  }, [old, table]);
  if (!like) return null;

  const { model } = like;
  const choose = (act?: () => void) => () => {
    setArrival(cell.id, undefined);
    act?.();
  };
  return (
    <Offer
      actions={
        <>
          {model && (
            <Button
              variant="primary"
              icon={Sparkles}
              onClick={choose(() => predictWith(model, like.old, table, cell.id))}
            >
              Predict with {model.name}
            </Button>
          )}
          <Button icon={Replace} onClick={choose(() => replaceFile(like.cell, cell))}>
            Replace {like.cell.name}
          </Button>
          <Button variant="quiet" onClick={choose()}>
            Keep both
          </Button>
        </>
      }
    >
      <strong>
        This file is like "{like.cell.name}", with {plural(table.rowCount, "row")}{" "}
        {table.rowCount === like.old.rowCount ? "too" : `in place of ${formatCount(like.old.rowCount)}`}.
      </strong>
      {changes?.length === 0 && <p>It has the same columns, and no new category.</p>}
      <ul>
        {changes?.slice(0, MAX_CHANGES).map((change) => (
          <li key={change}>{change}</li>
        ))}
        {changes && changes.length > MAX_CHANGES && (
          <li>And {plural(changes.length - MAX_CHANGES, "more change")}.</li>
        )}
      </ul>
    </Offer>
  );
}
