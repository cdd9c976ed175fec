import { runAll, runCell } from "../../store/run-all";
import { currentNotebook, moveCell, undo, useNotebook } from "../../store/notebook";
import { addBlankCell, deleteWithUndo } from "../cells/actions";
import { cellElementId, revealCell } from "../cells/reveal";
import { HOME } from "../navigation";
import { showPanel } from "./show";

const SECOND_D_WITHIN_MS = 800;
const CONTROLS = ".cell-body :is([contenteditable=true], textarea, input, select, button)";

let firstD = -Infinity;

function goToCell(index: number) {
  const cell = currentNotebook().cells[index];
  if (cell) revealCell(cell.id, "nearest");
}

/** Keys for a cell whose frame has the focus, and so none of its fields. Returns whether the key was one of them. */
function frameKey({ key, altKey, timeStamp }: KeyboardEvent, frame: HTMLElement, index: number): boolean {
  const { cells } = currentNotebook();
  const step = { ArrowUp: -1, k: -1, ArrowDown: 1, j: 1 }[key];
  if (step && altKey) {
    if (cells[index + step]) moveCell(cells[index].id, index + step);
    revealCell(cells[index].id, "nearest");
  } else if (altKey) return false;
  else if (step) goToCell(index + step);
  else if (key === "Enter") frame.querySelector<HTMLElement>(CONTROLS)?.focus();
  else if (key === "a" || key === "b") addBlankCell("text", key === "a" ? index : index + 1);
  else if (key === "z") undo();
  else if (key === "d" && timeStamp - firstD > SECOND_D_WITHIN_MS) firstD = timeStamp;
  else if (key === "d") {
    firstD = -Infinity;
    deleteWithUndo(cells[index], index);
    goToCell(Math.min(index, cells.length - 2));
  } else return false;
  return true;
}

function notebookKey(event: KeyboardEvent): boolean {
  const { key, shiftKey } = event;
  const target = event.target as HTMLElement;
  const modified = event.ctrlKey || event.metaKey;
  const frame = target.closest<HTMLElement>(".cell");
  const { cells } = currentNotebook();
  const index = cells.findIndex(({ id }) => cellElementId(id) === frame?.id);
  const isFree = target === frame || target === document.body;

  if (modified && key.toLowerCase() === "k") showPanel("palette");
  else if (key === "?" && isFree) showPanel("keys");
  else if (key === "Enter" && modified && shiftKey) void runAll();
  else if (!frame || index < 0) return false;
  else if (key === "Enter" && (modified || shiftKey)) {
    // Leaving a field commits what was typed in it.
    frame.focus({ preventScroll: true });
    void runCell(cells[index].id);
    if (shiftKey) goToCell(index + 1);
  } else if (key === "Escape") frame.focus({ preventScroll: true });
  else return target === frame && !modified && frameKey(event, frame, index);
  return true;
}

export function handleNotebookKeys(event: KeyboardEvent) {
  if (event.defaultPrevented || useNotebook.getState().id === HOME || !(event.target instanceof HTMLElement))
    return;
  if (event.target.closest("dialog, .react-flow") || document.querySelector(":popover-open")) return;
  if (notebookKey(event)) event.preventDefault();
}
