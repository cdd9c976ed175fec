import { z } from "zod";
import { COLUMN_TYPES, type ColumnInfo, type Value } from "../../runtime/column";
import { type ColumnReading, DATE_ORDERS, DECIMAL_MARKS, LIMIT_READINGS } from "../../runtime/reading/format";

/** Whatever is left out is detected from the file. */
export const readOptionsSchema = z.object({
  sheet: z.string().optional().meta({
    title: "Sheet",
    description: "The sheet of a workbook, the file in a zip archive or the list in a JSON document to read.",
  }),
  encoding: z.string().min(1).optional().meta({
    title: "Encoding",
    description: "How the file stores letters, such as utf-8, windows-1252 or shift_jis.",
  }),
  separator: z.string().length(1).optional().meta({
    title: "Separator",
    description: "The character between fields. A space stands for any run of spaces and tabs.",
  }),
  aligned: z.boolean().optional().meta({
    title: "Aligned columns",
    description: "Whether columns are told apart by their place in the line, so that values may hold spaces.",
  }),
  quote: z.string().max(1).optional().meta({
    title: "Quote",
    description: "The character around fields that hold a separator or a line break. Empty for none.",
  }),
  escape: z.enum(["doubled", "backslash"]).optional().meta({
    title: "Quotes inside fields",
    description: "Whether a quote inside a quoted field is doubled or follows a backslash.",
  }),
  skipRows: z.int().min(0).optional().meta({
    title: "Lines to skip",
    description: "How many lines stand above the table, such as titles.",
  }),
  headerRows: z.int().min(0).max(5).optional().meta({
    title: "Header rows",
    description: "How many rows hold the column names: 0 if the first row is data.",
  }),
  skipFooter: z.int().min(0).max(100).optional().meta({
    title: "Rows to drop at the end",
    description: "How many rows under the table are not data, such as totals.",
  }),
  comment: z.string().max(4).optional().meta({
    title: "Comment mark",
    description: "Lines that start with this are skipped. Empty for none.",
  }),
  decimal: z.enum(DECIMAL_MARKS).optional().meta({
    title: "Decimal mark",
    description: "The point in 1,234.5 or the comma in 1.234,5.",
  }),
  dateOrder: z.enum(DATE_ORDERS).optional().meta({
    title: "Date order",
    description: "How to read a date such as 01/02/03.",
  }),
  missing: z.array(z.string()).optional().meta({
    title: "Words for missing",
    description: "Values that mean missing in every column, in place of the usual NA, null, ? and so on.",
  }),
  missingCodes: z.record(z.string(), z.array(z.number())).optional().meta({
    title: "Codes for missing",
    description: "For each named column of numbers, those that mean missing, such as -9999.",
  }),
  limits: z.enum(LIMIT_READINGS).optional().meta({
    title: "Limits such as <0.5",
    description: "Read them as the limit, or those with < as half of it. Left out, they are not numbers.",
  }),
  trim: z.boolean().optional().meta({
    title: "Trim text",
    description: "Whether to remove the spaces around unquoted text.",
  }),
  types: z.record(z.string(), z.enum(COLUMN_TYPES)).optional().meta({
    title: "Column types",
    description: "A type for each named column. Values that do not fit it become missing, with a note.",
  }),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;

export interface SkippedRows {
  reason: "title" | "comment" | "empty" | "repeated header" | "footer";
  count: number;
  /** The first few, counted from 1 as an editor does. */
  lines: number[];
}

export interface FileReading extends ColumnReading {
  /** Some values did not fit the type, or lacked the unit of the others. */
  uneven?: boolean;
}

/** One way to read what a file leaves open. */
export interface Answer {
  label: string;
  /** To be laid over the options in force. */
  options: ReadOptions;
  /** A few values as they would be read, under their names. */
  preview?: string[][];
}

/** A note that the user can settle with a click. Where the answers have previews, the first is the one in force. */
export interface Question {
  note: string;
  answers: Answer[];
}

export interface ReadReport {
  format: "delimited" | "json" | "json-lines" | "workbook" | "parquet";
  gzip?: boolean;
  zip?: boolean;
  /** What the `sheet` option may name. */
  sheets?: string[];
  /** Columns of exact numbers. Their batches hold text, which the database must cast. */
  casts?: { name: string; sqlType: string }[];
  /** The options in force, given or detected. One that the file had no use for is left out. */
  detected: Omit<ReadOptions, "types">;
  columns: ColumnInfo[];
  /** How each column's text was read, in formats that have no types of their own. */
  readings?: FileReading[];
  rowsRead: number;
  skipped: SkippedRows[];
  /** Every guess, repair and loss, as sentences for the user. */
  notes: string[];
  /** For some of the notes. */
  questions?: Question[];
}

/** The first rows of a file, typed without seeing the rest. */
export interface Preview {
  columns: ColumnInfo[];
  rows: Value[][];
}

export interface LoadControl {
  /** Called once, early, if the file is big or `previewsAnySize` is set. */
  onPreview?: (preview: Preview) => void;
  /** Set while the table engine starts, when even a small file has to wait. */
  previewsAnySize?: boolean;
  /** Called now and then with the share of the file read, from 0 to 1. */
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}
