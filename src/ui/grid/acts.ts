import type { Cell } from "../../notebook/cells/registry";
import { sameName } from "../../notebook/names";
import { mentions } from "../../notebook/reading/prune-steps";
import { cellNamed } from "../../notebook/reading/same-steps";
import type { ColumnInfo } from "../../runtime/column";
import { type Step, type StepKind } from "../../tables/steps/registry";
import type { TableInfo } from "../../tables/types";
import { revealCell } from "../shell/cells/reveal";
import { addCell, currentNotebook, type NewCell, updateCell } from "../store/notebook";
import { session } from "../store/states";

/** After these, a row is still a row of the table that they began with. */
const KEEPING_ROWS: StepKind[] = ["filter", "sort", "choose", "rename", "cast", "fill", "recode", "datePart"];

/**
 * Whether a cell is a Steps cell on `table` that can take one more step on `columns`, without that changing what any
 * other cell reads.
 */
function canTake(cell: Cell, table: TableInfo, columns: ColumnInfo[]): boolean {
  if (cell.kind !== "steps" || !sameName(cell.table, table.name)) return false;
  const state = session.states.get(cell.id);
  const has = ({ name, type }: ColumnInfo) =>
    state?.table?.columns.some((each) => each.name === name && each.type === type);
  return (
    state?.status !== "error" &&
    columns.every(has) &&
    cell.steps.every(({ kind }) => KEEPING_ROWS.includes(kind)) &&
    session.withDependents(cell.id).size === 1
  );
}

function addBelow(table: TableInfo, draft: NewCell) {
  revealCell(addCell(draft, cellNamed(currentNotebook().cells, table.name)?.id).id);
}

/** Adds steps to the steps cell that yields `table`, or else to one below the cell that does. */
export function addSteps(table: TableInfo, steps: Step[]): void {
  const columns = table.columns.filter(({ name }) => mentions(steps, name));
  const { cells } = currentNotebook();
  const owner = cellNamed(cells, table.name);
  const isOwn = owner?.kind === "steps" && sameName(owner.name, table.name);
  const taker = isOwn
    ? owner
    : cells.slice(cells.indexOf(owner!) + 1).find((cell) => canTake(cell, table, columns));
  if (taker?.kind !== "steps")
    return addBelow(table, { kind: "steps", name: `${table.name} shaped`, table: table.name, steps });
  updateCell(taker.id, {
    steps: [...taker.steps, ...steps],
    view: isOwn ? taker.view : { ...taker.view, collapsed: false },
  });
  if (!isOwn) revealCell(taker.id);
}

export function chartColumn(table: TableInfo, { name, type }: ColumnInfo) {
  const chart =
    type === "text" || type === "boolean"
      ? { chart: "bar" as const, y: "" }
      : { chart: "histogram" as const };
  addBelow(table, { kind: "chart", name: `${table.name} chart`, table: table.name, x: name, ...chart });
}

export function predictColumn(table: TableInfo, { name }: ColumnInfo) {
  addBelow(table, { kind: "model", name: `${table.name} model`, table: table.name, target: name });
}
