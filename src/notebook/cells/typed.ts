import { z } from "zod";
import { COLUMN_TYPES } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import { loadOrigin } from "../reading/origin";
import { cellSchemaOf, defineCell, type CellOutput } from "./kind";

// The layout is known, so that only the types are detected.
const LAYOUT = {
  encoding: "utf-8",
  separator: "\t",
  quote: '"',
  escape: "doubled",
  comment: "",
  skipRows: 0,
  headerRows: 1,
  skipFooter: 0,
} as const;

const field = (text = "") => (/["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

export const typed = defineCell({
  label: "Typed table",
  help: "A small table that you type or paste.",
  schema: cellSchemaOf("typed", {
    columns: z
      .array(z.strictObject({ name: z.string(), type: z.enum(COLUMN_TYPES).optional() }))
      .default([])
      .describe("Each column's name and type. A type that is left out is detected."),
    rows: z.array(z.array(z.string())).default([]).describe("Each row's values, as text."),
  }),
  gives: () => "data",
  async run({ name, columns, rows }, { tables }): Promise<CellOutput> {
    const long = rows.findIndex((row) => row.length > columns.length);
    if (long >= 0)
      throw new InputError(`Row ${long + 1} has more values than there are columns. Add a column.`);
    const filled = rows.filter((row) => row.some((text) => text.trim()));
    if (filled.length === 0) return { todo: "Type some values, or paste them from a spreadsheet." };
    const names = columns.map((column, at) => column.name.trim() || `column${at + 1}`);
    const twice = names.find((one, at) =>
      names.slice(0, at).some((other) => other.toLowerCase() === one.toLowerCase()),
    );
    if (twice) throw new InputError(`Two columns are called "${twice}". Rename one.`);
    const text = [names, ...filled].map((row) => `${names.map((_, at) => field(row[at])).join("\t")}\n`);
    const types = Object.fromEntries(columns.flatMap(({ type }, at) => (type ? [[names[at], type]] : [])));
    const origin = await loadOrigin(tables, name, new Blob(text), "typed.tsv", { ...LAYOUT, types });
    return { table: origin.table, notes: origin.report.notes, origin };
  },
});

export type TypedCell = z.output<typeof typed.schema>;
