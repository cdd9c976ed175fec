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

let assigned: string[] | undefined;

/** Every character that Unicode has assigned, but for private ones. */
export function allCharacters(): string[] {
  const isAssigned = /[^\p{Cn}\p{Co}\p{Cs}]/u;
  return (assigned ??= Array.from({ length: 0xe1000 }, (_, code) => String.fromCodePoint(code)).filter(
    (each) => isAssigned.test(each),
  ));
}

/** The inside of a class of the characters that pass a test. Engines' own classes follow other versions of Unicode. */
export function classOf(sql: Dialect, pattern: RegExp): string {
  const ranges: number[][] = [];
  for (const character of allCharacters()) {
    if (!pattern.test(character)) continue;
    const code = character.codePointAt(0)!;
    if (ranges.at(-1)?.at(-1) === code - 1) ranges.at(-1)![1] = code;
    else ranges.push([code]);
  }
  const write = (code: number) => (code < 0x80 ? sql.codePoint(code) : String.fromCodePoint(code));
  return ranges.map((range) => range.map(write).join("-")).join("");
}
