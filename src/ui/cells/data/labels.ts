import { sum } from "../../../numeric/summary";
import { plural } from "../../../runtime/errors";
import type { ReadReport } from "../../../tables/read/options";

/** The values that a menu offers, with what each is called. */
export const CHOICES = {
  encoding: {
    "utf-8": "UTF-8",
    "utf-16le": "UTF-16",
    "utf-16be": "UTF-16 big-endian",
    "windows-1252": "Western (1252)",
    macintosh: "Western (Mac)",
    "windows-1250": "Central European (1250)",
    "iso-8859-2": "Central European (ISO)",
    "windows-1257": "Baltic (1257)",
    "windows-1254": "Turkish (1254)",
    "windows-1253": "Greek (1253)",
    "windows-1251": "Cyrillic (1251)",
    "koi8-r": "Cyrillic (KOI8-R)",
    ibm866: "Cyrillic (DOS)",
    "windows-1255": "Hebrew (1255)",
    "windows-1256": "Arabic (1256)",
    "windows-874": "Thai (874)",
    "windows-1258": "Vietnamese (1258)",
    gb18030: "Chinese (GB)",
    big5: "Chinese (Big5)",
    shift_jis: "Japanese (Shift JIS)",
    "euc-jp": "Japanese (EUC)",
    "euc-kr": "Korean (EUC)",
  },
  separator: {
    ",": "Comma",
    ";": "Semicolon",
    "\t": "Tab",
    "|": "Bar",
    " ": "Space",
    ":": "Colon",
    "~": "Tilde",
    "^": "Caret",
  },
  aligned: { true: "Yes", false: "No" },
  quote: { '"': 'Double "', "'": "Single '", "": "None" },
  escape: { doubled: 'Doubled ""', backslash: 'Backslash \\"' },
  comment: { "#": "#", "%": "%", "//": "//", "--": "--", ";": ";", "": "None" },
  decimal: { ".": "Point 1.5", ",": "Comma 1,5" },
  dateOrder: { "day-first": "Day first", "month-first": "Month first", "year-first": "Year first" },
  limits: { limit: "As the limit", half: "As half the limit" },
  trim: { true: "Yes", false: "No" },
} satisfies Record<string, Record<string, string>>;

export type ChoiceName = keyof typeof CHOICES;

export function labelOf(name: ChoiceName, value: unknown): string {
  const labels: Record<string, string> = CHOICES[name];
  return labels[String(value)] ?? JSON.stringify(value);
}

const FORMAT_NAMES = { json: "JSON", "json-lines": "JSON Lines", workbook: "Workbook", parquet: "Parquet" };

/** One line on how a file was read. */
export function summaryOf({ format, zip, gzip, detected, skipped }: ReadReport): string {
  const { separator, encoding, headerRows, decimal, dateOrder } = detected;
  const skippedCount = sum(skipped.map(({ count }) => count));
  const parts = [
    zip && "zip",
    gzip && "gzip",
    format !== "delimited"
      ? FORMAT_NAMES[format]
      : detected.aligned
        ? "Aligned columns"
        : separator
          ? `${labelOf("separator", separator)}-separated`
          : "One column",
    encoding && labelOf("encoding", encoding),
    headerRows === 0 && "no header",
    decimal === "," && "decimal commas",
    dateOrder && `dates ${labelOf("dateOrder", dateOrder).toLowerCase()}`,
    skippedCount > 0 && `${plural(skippedCount, "line")} skipped`,
  ];
  return parts.filter(Boolean).join(" · ");
}
