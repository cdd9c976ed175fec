import { z } from "zod";
import { queryInputs, renameInQuery } from "../../tables/sql/names";
import { cellSchemaOf, defineCell } from "./kind";

export const sql = defineCell({
  label: "SQL",
  help: "A table from a query.",
  schema: cellSchemaOf("sql", {
    query: z.string().default("").describe("One query in DuckDB's SQL, with cells as its tables."),
  }),
  inputs: (cell) => queryInputs(cell.query),
  rename: (cell, rename) => ({ ...cell, query: renameInQuery(cell.query, rename) }),
  async run({ name, query }, { tables }) {
    if (!query.trim()) return { todo: "Write a query." };
    return { table: await tables.query(name, query) };
  },
});

export type SqlCell = z.output<typeof sql.schema>;
