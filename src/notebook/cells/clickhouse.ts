import { z } from "zod";
import { plural } from "../../runtime/errors";
import type { QueryResult, QuerySpec } from "../../tables/clickhouse/protocol";
import { loadOrigin } from "../reading/origin";
import { cellSchemaOf, defineCell, type CellOutput } from "./kind";

export const querySpecSchema = z.object({
  query: z.string().default("").describe("One SELECT in ClickHouse's SQL."),
  sample: z.int().min(1).optional().describe("The most rows to bring back, drawn at random. Left out: all."),
  seed: z.int().min(0).default(1).describe("The same seed draws the same sample from the same rows."),
});

const resultSchema = z.object({
  ...querySpecSchema.shape,
  file: z.string(),
  rows: z.number(),
  total: z.number(),
  time: z.string(),
  notes: z.array(z.string()).default([]),
});

export const clickhouse = defineCell({
  label: "ClickHouse",
  help: "A table from a query that runs in a ClickHouse cluster.",
  schema: cellSchemaOf("clickhouse", {
    ...querySpecSchema.shape,
    result: resultSchema
      .optional()
      .describe("The rows that were last fetched: their file, and what was asked."),
  }),
  gives: () => "data",
  files: ({ result }) => (result ? [result.file] : []),
  signed: ({ kind, result }) => ({ kind, file: result?.file }),
  // Running the cell only loads the rows that were last fetched. The query is sent when the user presses its button.
  async run({ name, result }, context): Promise<CellOutput> {
    if (!result) return { todo: "No rows yet. They come when the query is run." };
    const origin = await loadOrigin(context.tables, name, context.file(result.file), result.file);
    return { table: origin.table, origin };
  },
});

export type ClickHouseCell = z.output<typeof clickhouse.schema>;
export type StoredQueryResult = z.output<typeof resultSchema>;

export function keptResult({ query, sample, seed }: QuerySpec, result: QueryResult): StoredQueryResult {
  return { query, sample, seed, ...result, time: new Date().toISOString() };
}

/** Whether the kept rows are what the cell now asks for. */
export function isCurrent({ query, sample = Infinity, seed, result }: ClickHouseCell): boolean {
  if (result?.query.trim() !== query.trim()) return false;
  if (sample !== (result.sample ?? Infinity) && result.rows !== Math.min(sample, result.total)) return false;
  return result.rows === result.total || result.seed === seed;
}

export function describeResult({ rows, total }: StoredQueryResult): string {
  const whole = plural(total, "row");
  return rows < total
    ? `A sample of ${rows.toLocaleString("en-US")} from ${whole}`
    : `The whole result, ${whole}`;
}
