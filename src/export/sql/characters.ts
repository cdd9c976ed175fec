import type { Dialect } from "./dialect";

/** What JavaScript's `trim` and `\s` take for a space, as ranges. */
const SPACES = [
  [9, 13],
  [32],
  [0xa0],
  [0x1680],
  [0x2000, 0x200a],
  [0x2028, 0x2029],
  [0x202f],
  [0x205f],
  [0x3000],
  [0xfeff],
];

/** The inside of a character class. */
export const spaces = (sql: Dialect) => SPACES.map((range) => range.map(sql.codePoint).join("-")).join("");

export const trim = (sql: Dialect, text: string) =>
  sql.replace(text, `^[${spaces(sql)}]+|[${spaces(sql)}]+$`, "");

let everything: string | undefined;

/** All code points in order, but for the surrogates and the planes of private use. */
export const allCharacters = () =>
  (everything ??= Array.from({ length: 0xe1000 / 0x800 }, (_, block) =>
    block === 0xd800 / 0x800
      ? ""
      : String.fromCodePoint(...Array.from({ length: 0x800 }, (_, at) => block * 0x800 + at)),
  ).join(""));

/** The inside of a class of the characters that match. Engines' own classes follow other versions of Unicode. */
export function classOf(sql: Dialect, { source }: RegExp): string {
  const write = (character: string) =>
    character < "\x80" ? sql.codePoint(character.charCodeAt(0)) : character;
  const runs = allCharacters().match(new RegExp(`(?:${source})+`, "gu")) ?? [];
  return runs.map((run) => [...new Set([[...run][0], [...run].at(-1)!])].map(write).join("-")).join("");
}
