/** `columns` with those that `ranked` names first, in its order. */
export function byImportance<Named extends { name: string }>(
  columns: Named[],
  ranked: string[] = [],
): Named[] {
  const places = new Map(ranked.map((name, at) => [name, at] as const).reverse());
  const placeOf = ({ name }: Named) => places.get(name) ?? ranked.length;
  return columns.toSorted((a, b) => placeOf(a) - placeOf(b));
}
