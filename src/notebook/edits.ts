import { InputError } from "../runtime/errors";
import { cellSchema, kindOfCell, type Cell } from "./cells/registry";
import { cellNameSchema, freeName, sameName } from "./names";

export function nameProblem(cells: Cell[], id: string, name: string): string | undefined {
  if (cells.some((cell) => cell.id !== id && sameName(cell.name, name)))
    return `Another cell is called "${name}".`;
  return cellNameSchema.safeParse(name).error?.issues[0].message;
}

/** Renames a cell, and updates the cells that read it. */
export function renameCell(cells: Cell[], id: string, name: string): Cell[] {
  const problem = nameProblem(cells, id, name);
  if (problem) throw new InputError(problem);
  const oldName = cells.find((cell) => cell.id === id)!.name;
  const rename = (input: string) => (sameName(input, oldName) ? name : input);
  return cells.map((cell) => {
    const updated = kindOfCell(cell).rename?.(cell, rename) ?? cell;
    return cell.id === id ? { ...updated, name } : updated;
  });
}

export function moveCell(cells: Cell[], id: string, toIndex: number): Cell[] {
  const others = cells.filter((cell) => cell.id !== id);
  return others.toSpliced(Math.max(0, toIndex), 0, ...cells.filter((cell) => cell.id === id));
}

export function copyOfCell(cells: Cell[], cell: Cell): Cell {
  const taken = cells.map(({ name }) => name);
  return cellSchema.parse({ ...cell, id: undefined, name: freeName(`${cell.name} copy`, taken) });
}
