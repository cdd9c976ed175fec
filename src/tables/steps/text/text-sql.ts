import { literal } from "../../sql/quote";

export const TEXT = ["text"] as const;

/** Without spaces at its ends, and with one for each run of them, no-break spaces and tabs included. */
export const trimmedSql = (text: string) => String.raw`trim(regexp_replace(${text}, '[\s\pZ]+', ' ', 'g'))`;

/** Each word begins with a capital. */
export const titleCaseSql = (text: string) =>
  String.raw`array_to_string(list_transform(regexp_extract_all(${text}, '[\pL\pM]+|[^\pL\pM]+'), lambda w: upper(w[1]) || lower(w[2:])), '')`;

/** The number of capturing brackets in a pattern. */
export const groupsIn = (pattern: string) =>
  pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]/g, "_").match(/\((?!\?)|\(\?P?</g)?.length ?? 0;

/** A pattern that matches just this text. */
export const escapedPattern = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

export const matchSql = (text: string, pattern: string, group = 1) =>
  `nullif(regexp_extract(${text}, ${literal(pattern)}, ${group}), '')`;
