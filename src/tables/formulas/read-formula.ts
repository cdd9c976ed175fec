import type { ColumnInfo, ColumnType } from "../../runtime/column";
import { messageOf, plural, quotedList } from "../../runtime/errors";
import { columnType } from "../convert/sql-types";
import { explained, OUT_OF_MEMORY } from "../sql/errors";
import { checkedExpression } from "../sql/expression";
import { finiteSql } from "../steps/columns/exact";
import { namesOf, resultName, sqlName } from "../steps/columns/result";
import { NUMBERS } from "../steps/find-column";
import { stepDefinition } from "../steps/registry";
import { FixableError, type FormulaPlace, type ReadFormula, type StepContext } from "../steps/step";
import {
  checkBrackets,
  checkCells,
  checkColumnRange,
  checkNumbers,
  checkQuotes,
  mistakeBehind,
} from "./mistakes";
import { type Edit, FormulaError } from "./term";
import { formulaTokens, isSign } from "./tokens";
import { translate } from "./translate";

type Table = Pick<StepContext, "input" | "columns" | "count"> & {
  /** DuckDB's type of a query's last column, without running it. */
  lastType(sql: string): string;
};

/** The result of `work`, unless it fails. A broken engine is no fault of the formula. */
function tried<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (OUT_OF_MEMORY.test(messageOf(error)) || error instanceof WebAssembly.RuntimeError) throw error;
    return undefined;
  }
}

const edited = (formula: string, edits: Edit[]) =>
  edits.reduceRight((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), formula);

/** A formula is SQL if it runs as SQL, and otherwise a spreadsheet's. After a leading = it is the other way round. */
export function readFormula(table: Table, formula: string, place: FormulaPlace): ReadFormula {
  const { input, columns, count } = table;
  const names = namesOf(columns);
  const [one, other] = ["value", "other_value"].map((name) => resultName("", name, columns));
  const inPlace = (sql: string) => (place.where ? `case when ${place.where} then ${sql} end` : sql);
  const offer = (label: string, text: string) => ({ label, formula: text, step: place.stepWith(text) });

  const types = new Map<string, ColumnType | undefined>();
  function typeOf(sql: string) {
    if (!types.has(sql)) {
      const sqlType = tried(() =>
        table.lastType(`select *, ${checkedExpression(sql)} as ${one} from ${input}`),
      );
      // Lists and intervals are stored as text, but within a formula they are not text, so their type counts as
      // unknown.
      const isOurs = sqlType && (sqlType === "VARCHAR" || columnType(sqlType) !== "text");
      types.set(sql, isOurs ? columnType(sqlType) : undefined);
    }
    return types.get(sql);
  }

  /** NaN and the infinities show as missing, so ISBLANK must find them. Few columns have any. */
  function columnSql(column: ColumnInfo): string {
    const name = sqlName(column);
    const hasAny =
      column.type === "number" && count(`select count(*) from ${input} where not isfinite(${name})`) > 0;
    return hasAny ? finiteSql(column) : name;
  }

  function run(text: string): string {
    const sql = checkedExpression(text);
    count(`select count(${one}) from (select *, ${inPlace(sql)} as ${one} from ${input})`);
    return sql;
  }

  const tokens = formulaTokens(formula, names);
  const isMarkedAsSheet = formula.trimStart().startsWith("=");
  function translated() {
    if (tokens.length === 0) throw new FormulaError("The formula is not finished. Add what to work out.");
    checkBrackets(formula, tokens);
    checkNumbers(formula, tokens);
    return translate(formula, tokens, { columns, typeOf, columnSql });
  }

  /** Says so where a spreadsheet would run the formula too, and give other values. */
  function asSql(sql: string): ReadFormula {
    const mayDiffer =
      /[&%[]|\b(log|mod|trim|weekday)\s*\(/i.test(formula) ||
      (formula.includes("-") && columns.some(({ type }) => type === "timestamp"));
    const sheet = mayDiffer ? tried(translated) : undefined;
    if (!sheet?.differences.length) return { sql, notes: [], offers: [] };
    const isNumeric = [sql, sheet.sql].every((each) => NUMBERS.includes(typeOf(each)!));
    const [a, b] = [one, other].map((name) => (isNumeric ? `${name}::float` : `${name}::varchar`));
    const both = `select *, ${inPlace(sql)} as ${one}, ${inPlace(checkedExpression(sheet.sql))} as ${other} from ${input}`;
    const differing = tried(() => count(`select count(*) from (${both}) where ${a} is distinct from ${b}`));
    if (!differing) return { sql, notes: [], offers: [] };
    return {
      sql,
      notes: [
        `This is read as SQL. In a spreadsheet ${sheet.differences.join(" and ")}, which would change ${plural(differing, "row")}.`,
      ],
      offers: [offer("Work it out as a spreadsheet does:", sheet.sql)],
    };
  }

  function asSheet(): ReadFormula {
    const { sql: text, differences } = translated();
    checkCells(tokens, names);
    checkColumnRange(tokens, names);
    checkQuotes(formula, tokens, names);
    const sql = run(text);
    // Valid SQL that fails on some value is not reread as a spreadsheet's formula if that would mean something else.
    // Otherwise the formula's meaning would depend on the data.
    const meanings = differences.filter((each) => /^(LOG|MOD|TRIM|WEEKDAY)/.test(each));
    if (meanings.length > 0 && !isMarkedAsSheet && typeOf(formula)) {
      throw new FormulaError(
        `As SQL, this fails on some values. In a spreadsheet ${meanings.join(" and ")}.`,
        [[{ start: 0, end: formula.length, text }]],
      );
    }
    const texts = tokens.filter(
      ({ kind, quotes, text }) => kind === "text" && quotes && /\p{L}{2}/u.test(text),
    );
    const notes = [
      tokens.some((token) => isSign(token, "ln", "log", "log10", "sqrt")) &&
        "Where a value has no logarithm or root, the result is missing.",
      meanings.length > 0 && !isMarkedAsSheet && `As in a spreadsheet, ${meanings.join(" and ")}.`,
      texts.length > 0 &&
        `Read as text, not as a column's name: ${quotedList([...new Set(texts.map(({ text }) => text))])}.`,
    ];
    return { sql, notes: notes.filter((note) => note !== false), offers: [] };
  }

  const sheet = isMarkedAsSheet && tried(asSheet);
  if (sheet) return sheet;
  const sql = tried(() => run(formula));
  if (sql) return asSql(sql);
  try {
    return asSheet();
  } catch (thrown) {
    const error =
      thrown instanceof FormulaError ? thrown : mistakeBehind(messageOf(thrown), formula, tokens, names);
    if (!error) throw explained(thrown);
    const offers = error.corrections.map((edits) => offer("Use", edited(formula, edits)));
    const title = error.step && !place.where && stepDefinition(error.step).schema.meta()?.title;
    throw new FixableError(
      error.message,
      title ? [{ label: `Make this a ${title} step`, step: { kind: error.step! } }] : offers,
    );
  }
}
