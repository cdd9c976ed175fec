import { mayReorder } from "../../sql/expression";
import {
  alike,
  blankSql,
  compared,
  FormulaError,
  isMoment,
  isNumber,
  nameOf,
  type SheetFunction,
  type Term,
} from "../term";

function asTest(term: Term): string {
  if (term.type() !== "text") return `(${term.sql})`;
  throw new FormulaError(
    `${nameOf(term)} holds text, where a test is needed. Compare it with something, as in status = "paid".`,
  );
}

/** Tests and results in turn, and perhaps a last result for all other rows. */
function cases(args: Term[], test = asTest): string {
  const isResult = (at: number) => at % 2 === 1 || at === args.length - 1;
  const results = alike(args.filter((_, at) => isResult(at)));
  const clauses = args.map((arg, at) =>
    isResult(at) ? `${at % 2 === 1 ? "then" : "else"} ${results[Math.floor(at / 2)]}` : `when ${test(arg)}`,
  );
  return `(case ${clauses.join(" ")} end)`;
}

/**
 * SQL that gives a missing value in the rows where the term fails. DuckDB cannot do that for a window or a subquery, so
 * those are left as they are.
 */
const failing = ({ sql }: Term) =>
  mayReorder(sql.replaceAll("is distinct from", "")) ? `(${sql})` : `try(${sql})`;

const ifError: SheetFunction = {
  takes: "value, otherwise",
  sql(value, otherwise) {
    const [tried, fallback] = alike([value, otherwise]);
    return `coalesce(${failing({ ...value, sql: tried })}, ${fallback})`;
  },
};
const isError: SheetFunction = { takes: "value", sql: (value) => `(${failing(value)} is null)` };

export const LOGIC: Record<string, SheetFunction> = {
  if: { takes: "test, then, [otherwise]", sql: (...args) => cases(args) },
  ifs: { takes: "test, then, …", sql: (...args) => cases(args) },
  switch: {
    takes: "value, match, then, …",
    sql: (value, ...args) => cases(args, (match) => `(${compared(value, match).join(") = (")})`),
  },
  choose: {
    takes: "position, value, …",
    sql: (position, ...values) =>
      `(case ${position.sql} ${alike(values)
        .map((sql, at) => `when ${at + 1} then ${sql}`)
        .join(" ")} end)`,
  },
  and: { takes: "test, …", sql: (...tests) => `(${tests.map(asTest).join(" and ")})` },
  or: { takes: "test, …", sql: (...tests) => `(${tests.map(asTest).join(" or ")})` },
  not: { takes: "test", sql: (test) => `(not ${asTest(test)})` },
  true: { takes: "", sql: () => "true" },
  false: { takes: "", sql: () => "false" },
  na: { takes: "", sql: () => "null" },
  iferror: ifError,
  ifna: ifError,
  iserror: isError,
  isna: isError,
  isblank: { takes: "value", sql: blankSql },
  isnumber: {
    takes: "value",
    // A column has one type, so of text this can only ask whether it reads as a number.
    sql: (value) =>
      `(try_cast(${failing(value)} as ${isNumber(value) || isMoment(value) ? "varchar" : "double"}) is not null)`,
  },
  istext: {
    takes: "value",
    sql: (value) => (value.type() === "text" ? `(not ${blankSql(value)})` : "false"),
  },
};
