import type { Cell } from "./cells/registry";

/** The newest version of the notebook's file. */
export const NOTEBOOK_VERSION = 2;

/**
 * The nested fields that need version 2. A reader of version 1 would silently ignore these and give other rows. It
 * refuses any other field that it does not know.
 */
const SINCE_VERSION_2 = {
  options: ["aligned", "limits", "missingCodes"],
  step: ["dates", "ignoreCase", "unordered"],
};

const setsAny = (part: object, fields: string[]) =>
  Object.entries(part).some(([field, value]) => fields.includes(field) && value !== undefined);

function needsVersion2(cell: Cell): boolean {
  if (cell.kind === "data") return setsAny(cell.options ?? {}, SINCE_VERSION_2.options);
  return cell.kind === "steps" && cell.steps.some((step) => setsAny(step, SINCE_VERSION_2.step));
}

/** The oldest version whose readers either read these cells rightly or refuse them. */
export const notebookVersionNeeded = (cells: Cell[]) => (cells.some(needsVersion2) ? 2 : 1);
