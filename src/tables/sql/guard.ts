import { InputError } from "../../runtime/errors";
import { is, isName, replaceTokens, tokenize } from "./lexer";
import { tableMentions } from "./names";
import { CATALOG, identifier, literal } from "./quote";

/**
 * Three functions with effects, and DuckDB's table functions apart from the harmless ones. A test holds this list to
 * DuckDB's own, which takes as long to make as grouping a million rows.
 */
const REFUSED_FUNCTIONS = new Set(
  `setseed write_log nextval
  arrow_scan arrow_scan_dumb checkpoint disable_logging duckdb_approx_database_count duckdb_columns
  duckdb_connection_count duckdb_constraints duckdb_databases duckdb_dependencies duckdb_extensions
  duckdb_external_file_cache duckdb_functions duckdb_indexes duckdb_keywords duckdb_log_contexts duckdb_logs
  duckdb_logs_parsed duckdb_memory duckdb_optimizers duckdb_prepared_statements duckdb_schemas
  duckdb_secret_types duckdb_secrets duckdb_sequences duckdb_settings duckdb_table_sample duckdb_tables
  duckdb_temporary_files duckdb_types duckdb_variables duckdb_views enable_logging force_checkpoint glob
  histogram_values pragma_collations pragma_database_size pragma_metadata_info pragma_platform pragma_show
  pragma_storage_info pragma_table_info pragma_user_agent pragma_version query query_table read_blob read_csv
  read_csv_auto read_text repeat_row seq_scan sniff_csv summary test_all_types test_vector_types
  truncate_duckdb_logs which_secret`.split(/\s+/),
);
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

/**
 * Turns a user's SQL into a query that is safe to put inside ours. It travels as a string to DuckDB's `query`
 * function, whose parser accepts one SELECT and nothing else. Files, the network, extensions and settings are
 * shut off in the database itself.
 */
export function readingQuery(sql: string): string {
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
    if (isCall && REFUSED_FUNCTIONS.has(token.text.toLowerCase())) {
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
