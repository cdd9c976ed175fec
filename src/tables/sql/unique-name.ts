/** `name`, or else `name_2`, `name_3` and so on: the first that is not taken, whatever its case. */
export function uniqueName(name: string, taken: Iterable<string>): string {
  const lower = new Set(Array.from(taken, (each) => each.toLowerCase()));
  let candidate = name;
  for (let n = 2; lower.has(candidate.toLowerCase()); n++) candidate = `${name}_${n}`;
  return candidate;
}
