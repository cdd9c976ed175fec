import { z } from "zod";

const MAX_LENGTH = 80;

// A name is also a table's name and, on the command line, a file's: so no dots and no slashes.
export const cellNameSchema = z
  .string()
  .max(MAX_LENGTH, `A name has at most ${MAX_LENGTH} characters.`)
  .regex(/^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_ -]*$/u, "A name is made of letters, digits, _, - and spaces.")
  .refine((name) => !/^(information_schema|pg_catalog)$/i.test(name), "SQL keeps that name for itself.");

/** SQL ignores case, so names do too. */
export const nameKey = (name: string) => name.toLowerCase();
export const sameName = (a: string, b: string) => nameKey(a) === nameKey(b);

/** The cell behind a table's name: `net` for `net.history`. */
export const cellOf = (table: string) => table.split(".")[0];

export function renameTable(table: string, rename: (cell: string) => string): string {
  const cell = cellOf(table);
  return cell && rename(cell) + table.slice(cell.length);
}

/** A free name, as near to `preferred` as can be typed in SQL without quotes. */
export function freeName(preferred: string, taken: readonly string[]): string {
  const words = preferred.normalize().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["table"];
  const stem = words
    .join("_")
    .toLowerCase()
    .replace(/^(?=\P{L})/u, "t_")
    .slice(0, MAX_LENGTH / 2);
  const isFree = (name: string) => !taken.some((other) => sameName(other, name));
  let name = stem;
  for (let number = 2; !isFree(name); number++) name = `${stem}_${number}`;
  return name;
}
