import { InputError } from "../../runtime/errors";
import type { Database } from "../database";
import { is, isName, replaceTokens, tokenize } from "./lexer";
import { tableMentions } from "./names";
import { CATALOG, identifier, literal } from "./quote";

const HARMLESS_TABLE_FUNCTIONS = ["range", "generate_series", "unnest", "repeat", "histogram"];
const FUNCTIONS_WITH_EFFECTS = ["setseed", "write_log", "nextval"];
const QUERY_STARTS = [
  "select",
  "from",
  "with",
  "values",
  "table",
  "describe",
  "summarize",
  "pivot",
  "unpivot",
  "(",
];
/** DuckDB's own catalogs, which it would confuse with the schema of a cell of that name. */
const BUILT_IN_CATALOGS = ["temp", "system"];

const refusedByDatabase = new WeakMap<Database, Set<string>>();

/** Asked of DuckDB, so that table functions in its later versions are refused too. */
function refusedFunctions(db: Database): Set<string> {
  let refused = refusedByDatabase.get(db);
  if (!refused) {
    const listed = db.query("select function_name from duckdb_functions() where function_type like 'table%'");
    refused = new Set<string>([...listed.getChildAt(0)!, ...FUNCTIONS_WITH_EFFECTS]);
    for (const name of HARMLESS_TABLE_FUNCTIONS) refused.delete(name);
    refusedByDatabase.set(db, refused);
  }
  return refused;
}

/**
 * Turns a user's SQL into a query that is safe to put inside ours. It travels as a string to DuckDB's `query`
 * function, whose parser accepts one SELECT and nothing else. Files, the network, extensions and settings are
 * shut off in the database itself.
 */
export function readingQuery(db: Database, sql: string): string {
  const tokens = tokenize(sql);
  while (is(tokens.at(-1), ";")) tokens.pop();
  if (tokens.length === 0) throw new InputError("The query is empty. Try: select * from one of your tables.");
  if (!is(tokens[0], ...QUERY_STARTS)) {
    throw new InputError(`A query can only read tables. Start it with select, not "${tokens[0].text}".`);
  }
  if (tokens.some((token) => is(token, ";"))) {
    throw new InputError("A cell holds one query. Put what follows the semicolon in a cell of its own.");
  }
  tokens.forEach((token, at) => {
    const isCall = (isName(token) || token.kind === "string") && is(tokens[at + 1], "(");
    if (isCall && refusedFunctions(db).has(token.text.toLowerCase())) {
      throw new InputError(
        `${token.text}() is not available: a query can only read this notebook's tables. To use a file, drop it on the page.`,
      );
    }
  });
  const qualified = tableMentions(sql)
    .filter(({ cell, part }) => part && BUILT_IN_CATALOGS.includes(cell.text.toLowerCase()))
    .map(({ cell }) => [cell, `${identifier(CATALOG)}.${identifier(cell.text)}`] as const);
  return `select * from query(${literal(replaceTokens(sql, new Map(qualified)))})`;
}
