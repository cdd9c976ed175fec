import type { Extent } from "./limits";

const EXCEL_ROWS = 1_048_576;
/** The fewest bytes in which the XML of a row can be written. */
const BYTES_A_ROW = 10;
/** The address of a row or a cell, and the slash of a tag that is empty. */
const ADDRESS = /\sr\s*=\s*["']([A-Z]*)(\d+)["'][^<>]*?(\/?)>/g;
const HYPERLINK = /<(\w+:)?hyperlink\s[^<>]*>/g;
/** A formula's cell up to its result, and that result if it is text with an escape. */
const TEXT_RESULT = /(\st="str"[^<>]*>\s*(?:<f[^<>]*>(?:[^<]*<\/f>)?\s*)?<v[^<>]*>)([^<&]*&[^<]*)/g;
/** The built-in formats of Chinese, Japanese, Korean and Thai dates and times. */
const LOCAL_DATE_FORMAT = /numFmtId="(2[7-9]|3[0-6]|5[0-8]|7[1-7]|81)"/g;
const LOCAL_TIMES = ["32", "33", "75", "76"];

export const isXlsxPart = (name: string) =>
  /^(\[Content_Types\]\.xml|_rels\/\.rels|xl\/.*\.(xml|rels|bin))$/.test(name) &&
  !/^xl\/(pivot|calcChain|drawings|charts\/|comments|threaded|external|printer|vba|embed|model)/.test(name);

const columnNumber = (letters: string) =>
  [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);

function checkSheet(xml: string, extent: Extent): void {
  const mostRows = Math.max(EXCEL_ROWS, xml.length / BYTES_A_ROW);
  extent.nextSheet();
  for (const [, letters, row, isEmpty] of xml.matchAll(ADDRESS)) {
    if (Number(row) > mostRows || letters.length > 3) throw new Error(`${letters}${row} is out of range`);
    if (letters && !isEmpty) extent.reach(Number(row), columnNumber(letters));
  }
}

/** The library does not know the local formats, so their cells get the plain ones for a time or a date. */
function withPlainDateFormats(styles: string): string {
  const defined = new Set(
    styles
      .match(/<(\w+:)?numFmt\s[^<>]*>/g)
      ?.join()
      .match(LOCAL_DATE_FORMAT),
  );
  return styles.replace(LOCAL_DATE_FORMAT, (attribute, id: string) =>
    defined.has(attribute) ? attribute : `numFmtId="${LOCAL_TIMES.includes(id) ? 21 : 14}"`,
  );
}

/** The library finds texts and styles only if the list of parts has them. Excel does without. */
export function withUsualParts(contentTypes: string, names: string[]): string {
  const unlisted = ["sharedStrings", "styles"].filter(
    (part) => names.includes(`xl/${part}.xml`) && !contentTypes.includes(`${part}+xml`),
  );
  const entries = unlisted.map(
    (part) =>
      `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${part}+xml"/>`,
  );
  return contentTypes.replace("</Types>", `${entries.join("")}</Types>`);
}

/** A part of an xlsx file, checked and made fit for the library. */
export function preparedXlsxPart(xml: string, extent: Extent): string {
  if (xml.includes("cellXfs")) xml = withPlainDateFormats(xml);
  if (!xml.includes("sheetData")) return xml;
  checkSheet(xml, extent);
  // The library makes a cell for every address that a link covers, and unescapes a formula's text twice.
  return xml
    .replace(HYPERLINK, "")
    .replace(TEXT_RESULT, (_, start: string, text: string) => start + text.replaceAll("&", "&amp;"));
}

/**
 * Whether the file asks for its formulas to be calculated on opening. Files written by scripts do, and some of those
 * hold 0 as every formula's result.
 */
export const asksToRecalculate = (xml: string) => /\sfullCalcOnLoad="(1|true)"/.test(xml);
