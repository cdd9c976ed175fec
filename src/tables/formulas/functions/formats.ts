import { literal } from "../../sql/quote";
import { roundedDoubleSql } from "../../steps/numbers/rounding";
import { asMoment, asNumber, FormulaError, type Term } from "../term";

const DATE_CODES: Record<string, string> = {
  yyyy: "%Y",
  yy: "%y",
  mmmm: "%B",
  mmm: "%b",
  mm: "%m",
  m: "%-m",
  dddd: "%A",
  ddd: "%a",
  dd: "%d",
  d: "%-d",
  hh: "%H",
  h: "%-H",
  ss: "%S",
  s: "%-S",
  "am/pm": "%p",
};
const NUMBER_FORMAT = /^([^#0,.\p{L}]*)([#,]*[0,]*[#0])(?:\.(0+))?([^#0,.;]*)$/u;

const unknownFormat = (format: Term) =>
  new FormulaError(
    `TEXT does not know the format ${format.text === undefined ? format.sql : `"${format.text}"`}. It takes ones like "yyyy-mm-dd", "mmm yyyy", "hh:mm", "0.00", "#,##0" and "0%".`,
  );

function dateFormat(format: Term): string {
  const parts: string[] = format.text!.toLowerCase().match(/am\/pm|(\p{L})\1*|[^\p{L}]+/gu) ?? [];
  const codes = parts.map((part) => {
    if (!/\p{L}/u.test(part)) return part.replaceAll("%", "%%");
    if (!Object.hasOwn(DATE_CODES, part)) throw unknownFormat(format);
    return parts.includes("am/pm") ? DATE_CODES[part].replace("H", "I") : DATE_CODES[part];
  });
  // After hours or before seconds, m is minutes.
  return codes.join("").replace(/(%-?[HI][^%]*%-?)m|(%-?)m(?=[^%]*%-?S)/g, "$1$2M");
}

/** A spreadsheet's TEXT. */
export function formattedSql(value: Term, format: Term): string {
  if (!format.text) throw unknownFormat(format);
  if (!/[#0]/.test(format.text)) return `strftime(${asMoment(value)}, ${literal(dateFormat(format))})`;
  const [, before, whole, fraction = "", after] = NUMBER_FORMAT.exec(format.text) ?? [];
  if (!whole) throw unknownFormat(format);
  const places = fraction.length;
  const number = `(${asNumber(value)}::double${format.text.includes("%") ? " * 100" : ""})`;
  const size = roundedDoubleSql(`abs(${number})`, String(places), "round");
  const width = whole.replace(/[#,]/g, "").length + (places && places + 1);
  const digits = whole.includes(",")
    ? `format('{:,.${places}f}', ${size})`
    : `printf('%0${width || ""}.${places}f', ${size})`;
  return `(case when ${number} < 0 and ${size} > 0 then '-' else '' end || ${literal(before)} || ${digits} || ${literal(after)})`;
}
