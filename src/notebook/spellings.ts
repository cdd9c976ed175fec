import { isObject } from "../runtime/checks";

/** For a part of a cell: the spelling that is stored, and the other that a file may use. */
const SPELLINGS = { params: ["standardize", "standardise"], source: ["standardise", "standardize"] };

/** Files have had both spellings, each in its own place. Those stay, or the cells' models would become stale. */
export function withStoredSpellings(cell: unknown): unknown {
  if (!isObject(cell)) return cell;
  const respelt = Object.entries(SPELLINGS).flatMap(([name, [stored, other]]) => {
    const part = cell[name];
    if (!isObject(part) || !(other in part) || stored in part) return [];
    const { [other]: value, ...rest } = part;
    return [[name, { ...rest, [stored]: value }]];
  });
  return { ...cell, ...Object.fromEntries(respelt) };
}
