import { isListOf, isNumbers, isText } from "../checks";
import { categoriesOf, meansMissing, spelledAs } from "../coerce";
import type { Column, ColumnType } from "../column";
import { plural } from "../errors";
import { UNKNOWN } from "../trees/format";
import { NUMBER_TYPES, type Encoding, type Needs, type Training } from "./kind";

type Level = string | null;

/** Becomes one 0/1 input a level (`null` stands for missing). */
export interface CategoryFeature {
  kind: "category";
  name: string;
  type: ColumnType;
  levels: Level[];
  /** Becomes one input instead: the level's place in `levels`, from 1. */
  coded?: boolean;
  /** Values that were too rare to be levels. They are pooled: all their inputs are 0. */
  rare?: Level[];
  /**
   * Each level's share of the training rows. An unknown value has these for its inputs, or the code -1, and so the
   * average effect. Without them, its inputs are 0.
   */
  shares?: number[];
}

/** The most levels to keep. For trees the codes must fit a byte, whereas an embedding has room for far more. */
export const mostLevels = ({ inputs, embeds }: Needs) => (embeds ? 100_000 : inputs === "coded" ? 255 : 100);

/** Beyond these, the rarest values are not listed, and count as unknown. */
export const MAX_LISTED = 50_000;

const byText = (a: Level, b: Level) => (a === null ? 1 : b === null || a < b ? -1 : 1);
const byNumber = (a: Level, b: Level) => Number(a ?? Infinity) - Number(b ?? Infinity);

/** The values in the training rows, commonest first. A value's `index` is its code plus 1. */
export function countLevels(column: Column, rows: Int32Array) {
  const { codes, levels } = categoriesOf(column);
  const counts = new Int32Array(levels.length + 1);
  for (const row of rows) counts[codes[row] + 1]++;
  return [null, ...levels]
    .map((level, index) => ({ level, index, count: counts[index] }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count || byText(a.level, b.level));
}

/** With `inOrder`, the levels keep the column's own order. */
export function fitCategory(column: Column, { rows, needs }: Training, inOrder = false): CategoryFeature {
  const { name, type } = column;
  const all = countLevels(column, rows);
  const most = mostLevels(needs);
  // The first level is a regression's base, so numbers start with the least.
  const order = needs.additive && NUMBER_TYPES.includes(type) ? byNumber : byText;
  const kept = all
    .slice(0, most)
    .filter(({ level }) => level !== null || !needs.missingIsUnknown)
    .sort((a, b) => (inOrder ? a.index - b.index : order(a.level, b.level)));
  const rare = all.slice(most, MAX_LISTED).map(({ level }) => level);
  return {
    kind: "category",
    name,
    type,
    levels: kept.map(({ level }) => level),
    ...((needs.inputs === "coded" || needs.embeds) && { coded: true }),
    ...(rare.length > 0 && { rare }),
    // An embedding's vector for code 0 is blank, which is about their average.
    ...(!needs.embeds && { shares: kept.map(({ count }) => count / rows.length) }),
  };
}

/** Each row's place in `known`, or -1. */
export function placesOf(column: Column, known: Level[]): (row: number) => number {
  const { codes, levels } = categoriesOf(column);
  const places = new Map(known.map((level, place) => [level && spelledAs(column.type, level), place]));
  const placeOf = (level: Level) => places.get(level) ?? (meansMissing(level) ? places.get(null) : undefined);
  const byCode = Int32Array.from([null, ...levels], (level) => placeOf(level) ?? -1);
  return (row) => byCode[codes[row] + 1];
}

export const isLevels = (levels: unknown) => isListOf(levels, (level) => level === null || isText(level));

export const category: Encoding<CategoryFeature> = {
  label: "Categories",
  help: "Each value is a kind of its own, as with colours or postcodes. The rarest of very many are pooled.",
  describe: ({ distinct }, needs) =>
    plural(distinct, "category", "categories") + (distinct > mostLevels(needs) ? ", the rarest pooled" : ""),
  width: ({ distinct, missing }, needs) =>
    needs.embeds ? 1 : Math.min(mostLevels(needs), distinct + Math.sign(missing)),
  fit: (column, training) => ({ feature: fitCategory(column, training) }),
  parts: (feature) => [feature],
  writer({ levels, rare = [], coded, shares }, column) {
    const placeOf = placesOf(column, [...levels, ...rare]);
    return (row, into, at) => {
      const place = placeOf(row);
      if (place >= levels.length) return;
      if (coded) into[at] = place < 0 && shares ? UNKNOWN : place + 1;
      else if (place >= 0) into[at + place] = 1;
      else if (shares) into.set(shares, at);
    };
  },
  check: ({ levels, rare = [], shares }) =>
    isLevels(levels) && isLevels(rare) && (shares === undefined || isNumbers(shares, levels.length)),
  typical({ levels, shares = [] }) {
    const known = levels.filter((level) => level !== null);
    const shareOf = (level: string) => shares[levels.indexOf(level)] ?? Number(/[\p{L}\p{N}]/u.test(level));
    // Where no shares say which level is commonest, a word is preferred. Stray marks such as "." sort first, and make a
    // poor example.
    return known.reduce<Level>(
      (best, level) => (best === null || shareOf(level) > shareOf(best) ? level : best),
      null,
    );
  },
};
