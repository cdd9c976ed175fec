import { InputError } from "../runtime/errors";
import { kindOfCell, type Cell } from "./cells/registry";
import { cellOf, nameKey } from "./names";

export interface Dependencies {
  /** Each cell after those it reads, and otherwise as on the page. */
  order: Cell[];
  inputs: Map<Cell, Cell[]>;
  /** For each cell on a cycle, the names round it, starting and ending with its own. */
  cycles: Map<Cell, string[]>;
}

export function dependencyGraph(cells: Cell[]): Dependencies {
  const byName = new Map(cells.map((cell) => [nameKey(cell.name), cell]));
  const inputsOf = (cell: Cell) =>
    (kindOfCell(cell).inputs?.(cell) ?? []).flatMap((table) => byName.get(nameKey(cellOf(table))) ?? []);
  const inputs = new Map(cells.map((cell) => [cell, [...new Set(inputsOf(cell))]]));

  const order = new Set<Cell>();
  const cycles = new Map<Cell, string[]>();
  const visit = (cell: Cell, path: Cell[]) => {
    if (path.includes(cell)) {
      const ring = path.slice(path.indexOf(cell));
      const names = ring.map(({ name }) => name);
      ring.forEach((member, at) => cycles.set(member, [...names.slice(at), ...names.slice(0, at + 1)]));
    } else if (!order.has(cell)) {
      for (const input of inputs.get(cell)!) visit(input, [...path, cell]);
      order.add(cell);
    }
  };
  for (const cell of cells) visit(cell, []);
  return { order: [...order], inputs, cycles };
}

export const describeCycle = (names: string[]) =>
  `These cells depend on each other in a cycle: ${names.join(" → ")}. Point one of them at another table.`;

/** The page opens a notebook with a cycle, so that it can be mended there; the command line cannot. */
export function refuseCycles(cells: Cell[]) {
  const [cycle] = dependencyGraph(cells).cycles.values();
  if (cycle) throw new InputError(describeCycle(cycle));
}

/** The ids of a cell and of all that draw on it, however indirectly. */
export function withDependents({ order, inputs }: Dependencies, id: string): Set<string> {
  const ids = new Set([id]);
  for (const cell of order) if (inputs.get(cell)!.some((input) => ids.has(input.id))) ids.add(cell.id);
  return ids;
}
