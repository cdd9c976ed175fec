import { freshName } from "../../runtime/fresh-name";

export const uniqueName = (name: string, taken: Iterable<string>) =>
  freshName(name, new Set(Array.from(taken, (each) => each.toLowerCase())));

/** The names that `columns` take beside those `added`: one that clashes gets a suffix. */
export function namesBeside(columns: { name: string }[], added: { name: string }[]): string[] {
  const clashing = new Set(added.map(({ name }) => name.toLowerCase()));
  const taken = [...added, ...columns].map(({ name }) => name);
  return columns.map(({ name }) => {
    const shown = clashing.has(name.toLowerCase()) ? uniqueName(name, taken) : name;
    taken.push(shown);
    return shown;
  });
}
