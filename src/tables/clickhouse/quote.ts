import { plainIdentifier } from "../sql/quote";

const quoted = (mark: string) => (value: string) =>
  mark +
  value.replace(/[\\'`\0\n\r]/g, (found) => `\\${{ "\0": "0", "\n": "n", "\r": "r" }[found] ?? found}`) +
  mark;

export const quotedText = quoted("'");
export const quotedName = quoted("`");

/** For SQL that people read: quoted only when it must be. */
export const plainName = (name: string) => (plainIdentifier(name) === name ? name : quotedName(name));
