import { z } from "zod";
import { queryInputs, renameInQuery } from "../../tables/sql/names";
import { derivedOrigin } from "../reading/origin";
import { cellSchemaOf, defineCell, type CellOutput } from "./kind";

export const sql = defineCell({
  label: "SQL",
  help: "A table from a query.",
  schema: cellSchemaOf("sql", {
    query: z.string().default("").describe("One query in DuckDB's SQL, with cells as its tables."),
  }),
  gives: () => "data",
  inputs: (cell) => queryInputs(cell.query),
  rename: (cell, rename) => ({ ...cell, query: renameInQuery(cell.query, rename) }),
  async run({ name, query }, context): Promise<CellOutput> {
    if (!query.trim()) return { todo: "Write a query." };
    const table = await context.tables.query(name, query);
    const origin = derivedOrigin(context, name, queryInputs(query), (tables, rename) =>
      tables.query(rename(name), renameInQuery(query, rename)),
    );
    return { table, origin };
  },
});

export type SqlCell = z.output<typeof sql.schema>;
