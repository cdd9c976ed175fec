import { filesOf, kindOfCell, type Cell } from "./cells/registry";
import { nameKey } from "./names";
import { findFile, type Notebook } from "./notebook";

/** 64-bit FNV-1a. */
function hash(text: string): string {
  let state = 0xcbf29ce484222325n;
  for (let at = 0; at < text.length; at++) {
    state = BigInt.asUintN(64, (state ^ BigInt(text.charCodeAt(at))) * 0x100000001b3n);
  }
  return `s${state.toString(16)}`;
}

const withSortedKeys = (_key: string, value: unknown) =>
  typeof value === "object" && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/**
 * Changes when a cell's result would. Inputs enter by their own signatures (keyed by `nameKey`) and not by
 * name, so renaming a cell makes no model stale. Nor does a `decision`, which is applied after training.
 */
export function signatureOf(cell: Cell, inputs: ReadonlyMap<string, string>, notebook: Notebook): string {
  const anonymous = kindOfCell(cell).rename?.(cell, (name) => inputs.get(nameKey(name)) ?? name) ?? cell;
  const { name, id, view, decision, ...definition } = anonymous as Cell & { decision?: unknown };
  const fileSizes = filesOf(cell).map((file) => findFile(notebook, file)?.size);
  return hash(JSON.stringify([kindOfCell(cell).signed?.(cell) ?? definition, fileSizes], withSortedKeys));
}
