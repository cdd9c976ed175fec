import { InputError } from "../../runtime/errors";
import { describeQuery, describeTable, dropTables, saveTable } from "../catalog";
import { storableQuery, textSql } from "../convert/sql-types";
import type { Database } from "../database";
import { readFormula } from "../formulas/read-formula";
import { explained } from "../sql/errors";
import { readingQuery } from "../sql/guard";
import { identifier, plainTableRef, scratchRef, tableRef } from "../sql/quote";
import { seedFor } from "../sql/seed";
import { uniqueName } from "../sql/unique-name";
import type { StepsResult, TableInfo, TableName } from "../types";
import { type Step, stepDefinition, stepInputs } from "./registry";
import { FixableError, type StepPlan } from "./step";

/** One step's query, and the name by which the next step reads its result. */
interface Link {
  name: string;
  sql: string;
}

function chainSql(source: TableName, links: Link[]): string {
  const last = links.at(-1)?.sql ?? `select *\nfrom ${plainTableRef(source)}`;
  const earlier = links.slice(0, -1).map(({ name, sql }) => `${name} as (\n${indented(sql)}\n)`);
  return earlier.length > 0 ? `with ${earlier.join(",\n")}\n${last}` : last;
}

/** Indents lines, apart from those inside quotes. */
function indented(sql: string): string {
  return `  ${sql.replace(/'[^']*'|"[^"]*"|\$\$[^]*?\$\$|\n/g, (found) => (found === "\n" ? "\n  " : found))}`;
}

function textRows(db: Database, sql: string): (string | null)[][] {
  const texts = describeQuery(db, sql).map((column, at) => `${textSql(`#${at + 1}`, column)} as v${at}`);
  const result = db.query(`select ${texts.join(", ")} from (${sql})`);
  return Array.from({ length: result.numRows }, (_, row) =>
    texts.map((_, at) => result.getChildAt(at)!.get(row) as string | null),
  );
}

/** If `table` is in the order of its column `position`, drops that column. If not, drops the table. */
function keptInOrder(db: Database, table: string, position: string): boolean {
  const column = identifier(position);
  const falls = `select ${column} <= lag(${column}) over () as falls from ${table}`;
  const isInOrder = db.count(`select count(*) from (${falls}) where falls`) === 0;
  db.run(isInOrder ? `alter table ${table} drop column ${column}` : `drop table ${table}`);
  return isInOrder;
}

/** Runs steps one at a time, so that each has its own row count and its own errors. */
export function runSteps(db: Database, name: TableName, source: TableName, steps: Step[]): StepsResult {
  const otherTables = [source, ...stepInputs(steps)];
  const scratch = [scratchRef("step_a"), scratchRef("step_b")];
  const links: Link[] = [];
  const stages: StepsResult["stages"] = [];
  const parts: TableInfo[] = [];
  let table: TableInfo = { ...describeTable(db, source), name };
  let stored = tableRef(source);

  function apply(step: Step, position: number): StepPlan {
    const input = links.at(-1)?.name ?? plainTableRef(source);
    const prelude = links.length > 0 ? `with ${input} as not materialized (from ${stored})\n` : "";
    const guarded = (sql: string) => readingQuery(prelude + sql);
    const queried = {
      input,
      columns: table.columns,
      count: (sql: string) => db.count(guarded(sql)),
      lastType: (sql: string) => describeQuery(db, guarded(sql)).at(-1)!.sqlType,
    };
    const plan = stepDefinition(step.kind).plan(step, {
      ...queried,
      rowCount: table.rowCount,
      describe: (other) => describeTable(db, other),
      formula: (text, place) => readFormula(queried, text, place),
      values: (sql) => textRows(db, guarded(sql)),
    });
    for (const part of plan.parts ?? []) {
      const taken = parts.map((each) => each.name);
      const partName = uniqueName(`${name}.${part.name}`, taken);
      saveTable(db, partName, guarded(storableQuery(part.sql, describeQuery(db, guarded(part.sql)))));
      parts.push(describeTable(db, partName));
    }
    if (plan.sql === undefined) return plan;

    const columns = describeQuery(db, guarded(plan.sql));
    const sql = storableQuery(plan.sql, columns);
    const target = position === steps.length - 1 ? tableRef(name) : scratch[links.length % 2];
    seedFor(db, sql);
    const store = (rows: string) => db.count(`create or replace table ${target} as ${guarded(rows)}`);
    const { unsorted } = plan;
    let rowCount = store(unsorted ? storableQuery(unsorted.sql, columns) : sql);
    if (unsorted && !keptInOrder(db, target, unsorted.position)) rowCount = store(sql);
    table = { name, rowCount, columns: columns.map(({ name, type }) => ({ name, type })) };
    stored = target;
    links.push({ name: uniqueName(`step_${position + 1}`, otherTables), sql });
    return plan;
  }

  try {
    dropTables(db, name);
    for (const [position, step] of steps.entries()) {
      try {
        const { notes = [], offers = [] } = apply(step, position);
        stages.push({
          columns: table.columns,
          rowCount: table.rowCount,
          notes,
          ...(offers.length > 0 && { offers }),
        });
      } catch (thrown) {
        const error = explained(thrown);
        if (!(error instanceof InputError)) throw error;
        dropTables(db, name);
        return {
          table,
          sql: chainSql(source, links),
          stages,
          failure: {
            step: position,
            message: error.message,
            ...(error instanceof FixableError && { offers: error.offers }),
          },
        };
      }
    }
    if (stored !== tableRef(name)) saveTable(db, name, `select * from ${stored}`);
    return { table, sql: chainSql(source, links), stages, ...(parts.length > 0 && { parts }) };
  } finally {
    for (const ref of scratch) db.run(`drop table if exists ${ref}`);
  }
}
