import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { ColumnInfo } from "../../runtime/column";
import { SHEET_FUNCTIONS } from "../../tables/formulas/functions/registry";
import { is, isName, tokenize } from "../../tables/sql/lexer";
import { tableMentions } from "../../tables/sql/names";
import { plainIdentifier, plainTableRef, RESERVED, splitTableName } from "../../tables/sql/quote";
import type { TableInfo } from "../../tables/types";

const words = (list: string, detail?: string) =>
  list.split(/,\s+/).map((label) => ({ label, detail, boost: -20 }));

const KEYWORDS =
  words(`select, from, where, group by, order by, having, limit, distinct, left join, join, using, with,
  union all, case, when, then, else, end, between, like, ilike, null, desc, over, partition by, qualify, exclude`);
const FUNCTIONS = words(
  `abs, avg, ceil, coalesce, concat, contains, corr, count, date_diff, date_trunc, day, dayofweek, exp, floor, greatest,
  hour, lag, lead, least, length, ln, log10, lower, max, median, min, month, nullif, power, quantile_cont, rank,
  regexp_extract, replace, round, row_number, split_part, sqrt, stddev, strftime, strptime, substring, sum, trim,
  try_cast, upper, year`,
  "function",
);

const IN_FORMULAS = [...SHEET_FUNCTIONS]
  .filter(([name]) => !FUNCTIONS.some(({ label }) => label === name))
  .map(([name, { takes }]) => ({ label: name.toUpperCase(), detail: `(${takes})`, boost: -20 }));

const same = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

const columnOption = ({ name, type }: ColumnInfo): Completion => ({
  label: name,
  apply: plainIdentifier(name),
  detail: type,
  boost: 10,
});

const tableOption = ({ name }: TableInfo): Completion => ({
  label: name,
  apply: plainTableRef(name),
  detail: "table",
});

/** The tables that `sql` names, each with the word after it, which may be its alias. */
function namedTables(sql: string, tables: readonly TableInfo[]) {
  return tableMentions(sql).flatMap(({ cell, part }) => {
    const table = tables.find(({ name }) => same(name, part ? `${cell.text}.${part.text}` : cell.text));
    const [first, second] = tokenize(sql.slice((part ?? cell).end));
    const alias = (is(first, "as") ? second : first)?.text ?? "";
    return table ? [{ table, qualifiers: [(part ?? cell).text, alias] }] : [];
  });
}

export function completeSql(
  { state, pos, explicit }: CompletionContext,
  tables: readonly TableInfo[],
  columns: readonly ColumnInfo[],
): CompletionResult | null {
  const sql = state.doc.toString();
  const tokens = tokenize(sql).filter(({ start }) => start < pos);
  const typed =
    tokens.at(-1) && tokens.at(-1)!.end >= pos && tokens.at(-1)!.kind !== "symbol" ? tokens.pop() : undefined;
  if (typed && !isName(typed)) return null;
  const before = tokens.at(-1);
  const wantsTable = is(before, "from", "join");
  if (!typed && !explicit && !wantsTable && !is(before, ".")) return null;
  if (is(before, "as")) return null;

  const named = namedTables(sql, tables);
  let options: Completion[];
  if (is(before, ".")) {
    const qualifier = tokens.at(-2)?.text ?? "";
    const parts = tables.map(({ name }) => splitTableName(name)).filter(({ cell }) => same(cell, qualifier));
    const owner = named.find(({ qualifiers }) => qualifiers.some((each) => same(each, qualifier)));
    options = is(tokens.at(-3), "from", "join")
      ? parts.flatMap(({ part }) =>
          part ? [{ label: part, apply: plainIdentifier(part), detail: "table" }] : [],
        )
      : (owner?.table.columns.map(columnOption) ?? []);
  } else if (wantsTable) {
    options = tables.map(tableOption);
  } else {
    // Before the query names a table, any of them may be meant.
    const sources = named.length > 0 || columns.length > 0 ? named.map(({ table }) => table) : tables;
    const inReach = [...columns, ...sources.flatMap((table) => table.columns)];
    options = [...inReach.map(columnOption), ...tables.map(tableOption), ...KEYWORDS, ...FUNCTIONS];
    if (columns.length > 0) options.push(...IN_FORMULAS);
  }
  // A whole word closes the list, so that Enter starts a new line and the query can run.
  const isWhole = (word: string) =>
    RESERVED.has(word.toLowerCase()) ||
    options.some(({ label, apply }) => same(String(apply ?? label), word));
  if (typed && !explicit && isWhole(sql.slice(typed.start, pos))) return null;
  if (typed?.kind !== "quoted") return { from: typed?.start ?? pos, options };
  // Match on the opening quote too, and replace the closing one that the editor added.
  const quoted = options.flatMap((option) =>
    option.apply ? [{ ...option, label: `"${option.label}"`, displayLabel: option.label }] : [],
  );
  return { from: typed.start, to: sql[pos] === '"' ? pos + 1 : pos, options: quoted };
}
