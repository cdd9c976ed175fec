import { InputError, quotedList } from "../errors";

/** The same for texts that differ only in case or spacing. `_` is a space, and so is `-` or `.` between letters. */
export const looseKey = (text: string) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_]|(?<=\p{L})[-.](?=\p{L})/gu, "");

/** Finds the one among `texts` that has a key. A key that several share finds none. */
export function indexBy(texts: Iterable<string>, keyOf = looseKey): Map<string, string | undefined> {
  const index = new Map<string, string | undefined>();
  for (const text of texts) {
    const key = keyOf(text);
    index.set(key, index.has(key) ? undefined : text);
  }
  return index;
}

/** For each of `wanted`, its name among `present`, if it has one. */
export function matchNames(wanted: readonly string[], present: Iterable<string>): (string | undefined)[] {
  const [sought, given] = [new Set(wanted), new Set(present)];
  const absent = indexBy(wanted.filter((name) => !given.has(name)));
  const spare = indexBy(absent.size > 0 ? [...given].filter((name) => !sought.has(name)) : []);
  return wanted.map((name) =>
    given.has(name) ? name : absent.get(looseKey(name)) && spare.get(looseKey(name)),
  );
}

/** The name that `name` may be a misspelling of: the one that shares most of its pairs of letters, if that is half. */
export function nearestName(name: string, others: readonly string[]): string | undefined {
  const pairsOf = (text: string) =>
    new Set([...looseKey(text)].map((letter, at, all) => all[at - 1] + letter));
  const own = pairsOf(name);
  const likeness = others.map(pairsOf).map((pairs) => {
    return (2 * [...pairs].filter((pair) => own.has(pair)).length) / (pairs.size + own.size);
  });
  return others[likeness.indexOf(likeness.reduce((most, each) => Math.max(most, each), 0.5))];
}

export function respeltNotes(wanted: readonly string[], found: readonly (string | undefined)[]): string[] {
  const pairs = wanted.flatMap((name, at) =>
    found[at] && found[at] !== name ? `${found[at]}" as "${name}` : [],
  );
  return pairs.length > 0 ? [`Read the column${pairs.length > 1 ? "s" : ""} ${quotedList(pairs)}.`] : [];
}

/** As `matchNames`, but throws if any is absent. */
export function requireNames(wanted: readonly string[], present: readonly string[]): string[] {
  const found = matchNames(wanted, present);
  const absent = wanted.filter((_, at) => found[at] === undefined);
  if (absent.length === 0) return found as string[];
  const spare = present.filter((name) => !found.includes(name));
  const near = [...new Set(absent.slice(0, 5).flatMap((name) => nearestName(name, spare) ?? []))];
  const [noun, pronoun] = absent.length === 1 ? ["column", "it"] : ["columns", "them"];
  throw new InputError(
    `The model needs the ${noun} ${quotedList(absent)}, which the data does not have${near.length > 0 ? `, though it has ${quotedList(near)}` : ""}. Add ${pronoun}, or rename to match.`,
  );
}
