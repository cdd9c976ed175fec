import { looseKey } from "../../../runtime/reading/names";

const MIN_MISSPELT_LENGTH = 5;
/** A misspelling is at most this common, beside the right spelling. */
const MAX_MISSPELT_SHARE = 1 / 3;
const MAX_RIGHT_SPELLINGS = 200;

/** Whether one letter added, dropped, changed or swapped with the next turns `a` into `b`. */
export function isOneEditApart(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const restsAgree = (inA: number, inB: number) => a.slice(at + inA) === b.slice(at + inB);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at] && restsAgree(2, 2);
  return a !== b && (restsAgree(1, 1) || restsAgree(1, 0) || restsAgree(0, 1) || swapped);
}

// Only Latin letters lose their accents: in other scripts a mark makes another letter.
const keyOf = (text: string) =>
  looseKey(text)
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+|(?<=\p{L})\.$/gu, "");

/**
 * Values to merge, each with the one to keep. `variants` differ in case, spacing, dots or accents alone;
 * `misspelt` are a letter away from a much commoner value. `tallies` has the commonest first.
 */
export function nearDuplicates(tallies: [value: string, count: number][]) {
  const groups = new Map<string, { key: string; values: string[]; count: number }>();
  for (const [value, count] of tallies) {
    const key = keyOf(value);
    if (!key) continue;
    if (!groups.has(key)) groups.set(key, { key, values: [], count: 0 });
    groups.get(key)!.values.push(value);
    groups.get(key)!.count += count;
  }
  const kept = (values: string[]) => values.find((value) => value === value.trim()) ?? values[0].trim();
  const into = (values: string[], newValue: string) =>
    values.filter((value) => value !== newValue).map((value) => ({ value, newValue }));
  const all = [...groups.values()];
  const words = all.filter(({ key }) => key.length >= MIN_MISSPELT_LENGTH && /^\p{L}+$/u.test(key));
  const common = words.slice(0, MAX_RIGHT_SPELLINGS);
  return {
    variants: all.flatMap(({ values }) => (values.length > 1 ? into(values, kept(values)) : [])),
    misspelt: words.flatMap(({ key, values, count }) => {
      const right = common.find(
        (each) => count <= each.count * MAX_MISSPELT_SHARE && isOneEditApart(key, each.key),
      );
      return right ? into(values, kept(right.values)) : [];
    }),
  };
}
