import type { ColumnType } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { ModelFile } from "../../runtime/format";
import { freshName } from "../../runtime/fresh-name";
import { isMoment } from "../../runtime/reading/format";
import { requireNames } from "../../runtime/reading/names";
import { sqlProblem, type DialectName } from "../limits";
import type { ModelColumn } from "../program/expr";
import { programOf, type Output } from "../program/program";
import { clickhouse } from "./clickhouse";
import { blockSize, raisedLimits } from "./clickhouse-limits";
import type { Dialect, Rows } from "./dialect";
import { duckdb } from "./duckdb";
import { Plan } from "./plan";
import { postgres } from "./postgres";
import { printAll } from "./print";

const dialects = { duckdb, postgres, clickhouse };

/** The rows to score: a table, as `name` or `schema.name`, or the text of a query. */
export type SqlSource = ({ table: string } | { query: string }) & {
  /** All of its columns, if they are known. Then names are matched as `predict` matches them, and types are checked. */
  columns?: { name: string; type?: ColumnType }[];
};

export interface SqlExport {
  /** One SELECT, without a semicolon. */
  sql: string;
  /** The same without ClickHouse's SETTINGS clause, which a read-only session refuses. */
  select: string;
  /** The names of the columns that it adds. */
  added: string[];
  /** ClickHouse's limits that must be raised before it is sent. */
  limits: Record<string, number>;
  /** All that ClickHouse should run `select` with. */
  settings: Record<string, number>;
}

const NAME_PART = /"(?:[^"]|"")+"|[\p{L}\p{N}_$]+/gu;

/** A dot parts a schema from a table where each side is a plain word or in double quotes. Other text is one name. */
function tableName(sql: Dialect, name: string): string {
  if (name === "") throw new InputError("The table's name is empty.");
  const parts = name.match(NAME_PART) ?? [];
  if (parts.join(".") !== name) return sql.identifier(name);
  return parts
    .map((part) => sql.identifier(part[0] === '"' ? part.slice(1, -1).replaceAll('""', '"') : part))
    .join(".");
}

function checkType({ name, type }: ModelColumn, given: ColumnType | undefined) {
  if (!given || type === "text" || type === "boolean") return;
  if (given !== "text" && isMoment(type) === isMoment(given)) return;
  const kindOf = (of: ColumnType) => (of === "text" ? "text" : isMoment(of) ? "dates" : "numbers");
  throw new InputError(
    `"${name}" holds ${kindOf(given)}, but the model was trained on ${kindOf(type)}. Convert it in a query or a view.`,
  );
}

/** As in `predict`, a column that has an added column's name becomes `NAME_2`. */
function rowsOf(sql: Dialect, source: SqlSource, read: string[], added: string[]): Rows {
  const present = source.columns?.map(({ name }) => name) ?? read;
  const clashing = new Set(added.map((name) => name.toLowerCase()));
  const taken = new Set([...clashing, ...present.map((name) => name.toLowerCase())]);
  const columns = present.map((name): [string, string] => [
    name,
    clashing.has(name.toLowerCase()) ? freshName(name, taken) : name,
  ]);
  return {
    // The query may end in a comment.
    from: "query" in source ? `(\n${source.query.replace(/[\s;]+$/, "")}\n)` : tableName(sql, source.table),
    columns: source.columns && columns,
    renamed: columns.filter(([name, shown]) => name !== shown),
  };
}

const finisher =
  (sql: Dialect, { classes }: Output) =>
  (value: string) =>
    classes
      ? sql.at(
          sql.list(classes.labels.map((label) => sql.label(classes.type, label))),
          `${sql.toInteger(value)} + 1`,
        )
      : value;

/** A statement that gives the source's rows with the columns that `modelpad predict` adds. */
export function toSql(model: ModelFile, dialect: DialectName, source: SqlSource): SqlExport {
  const problem = sqlProblem(model);
  if (problem) throw new InputError(problem);
  const { columns, outputs } = programOf(model);
  const plan = new Plan();
  const sql = dialects[dialect](plan);

  const wanted = columns.map(({ name }) => name);
  const found = source.columns
    ? requireNames(
        wanted,
        source.columns.map(({ name }) => name),
      )
    : wanted;
  columns.forEach((column, at) =>
    checkType(column, source.columns?.find(({ name }) => name === found[at])?.type),
  );
  const added = outputs.map(({ name }) => name);
  const rows = rowsOf(sql, source, wanted, added);
  // In ClickHouse an alias hides a column of its name, so a subquery has renamed the column by then.
  const renamed = new Map(dialect === "clickhouse" ? rows.renamed : []);
  const names = new Map(columns.map((column, at) => [column, renamed.get(found[at]) ?? found[at]]));

  const refer = (column: ModelColumn) => sql.column(names.get(column)!);
  const values = printAll(
    { sql, plan, refer },
    outputs.map(({ value }) => value),
  );
  const select = sql.select(
    rows,
    outputs.map((output, at) => ({ name: output.name, value: values[at], finish: finisher(sql, output) })),
  );
  if (dialect !== "clickhouse") return { sql: select, select, added, limits: {}, settings: {} };
  const limits = raisedLimits(select, added.length);
  const block = blockSize(plan.listed);
  if (!block) return { sql: select, select, added, limits, settings: limits };
  return {
    sql: `${select}\nSETTINGS max_block_size = ${block}`,
    select,
    added,
    limits,
    settings: { ...limits, max_block_size: block },
  };
}
