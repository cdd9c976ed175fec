/** `a`, or `a_2` if that is taken. `taken` holds lower case, as tables ignore case, and gains the name. */
export function freshName(preferred: string, taken: Set<string>): string {
  let name = preferred;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${preferred}_${copy}`;
  taken.add(name.toLowerCase());
  return name;
}
