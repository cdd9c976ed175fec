import { InputError, messageOf } from "../../runtime/errors";

/** Most are anchored, since DuckDB's other errors may quote any text from a table. */
const FULL_MEMORY_WORDS = [
  /^out of memory|bad_alloc/, // DuckDB, and every engine
  /memory access out of bounds|^array buffer allocation failed/, // V8
  /^index out of bounds$|^allocation size overflow/, // Firefox
  /^out of bounds memory access/, // WebKit
];
export const OUT_OF_MEMORY = new RegExp(FULL_MEMORY_WORDS.map(({ source }) => source).join("|"), "i");
export const TOO_LARGE = "The result is too large for memory. Keep fewer rows or columns.";
const ONLY_TABLES = "A query can only read this notebook's tables. To use a file, drop it on the page.";

const suggestion = (message: string) => {
  const name = /(?:Did you mean|Candidate bindings:)[\s:]*"([^"\n]+)"/.exec(message)?.[1];
  // DuckDB also suggests its own views, and our schemas.
  const shown = name?.replace(/^.*modelpad\.(cells|tables)\./, "");
  return shown && !/^(pg_|duckdb_|sqlite_|pragma_|information_schema|modelpad\.)/.test(shown)
    ? ` Did you mean "${shown}"?`
    : "";
};

const REWORDINGS: [RegExp, (match: RegExpExecArray, message: string) => string][] = [
  [
    /Table with name "?(.+?)"? does not exist/,
    ([, name], all) => `There is no table "${name}".${suggestion(all)}`,
  ],
  [
    /Referenced column "?(.+?)"? (?:was )?not found/,
    ([, name], all) => `There is no column "${name}".${suggestion(all)} Text goes in single quotes.`,
  ],
  [
    /Function with name (.+?) does not exist/,
    ([, name], all) => `There is no function ${name}().${suggestion(all)}`,
  ],
  [
    /name "(?:current_date|today)" is not in the catalog/,
    () => "Time zones are not available. For today's date in UTC, write now()::timestamp::date.",
  ],
  [
    /exists in the (\w+) extension/,
    ([, name]) => `That needs DuckDB's ${name} extension, which is not included.`,
  ],
  [/^Permission Error|^IO Error|requires the extension|Extension Autoloading/, () => ONLY_TABLES],
  [
    /Expected a single SELECT|PIVOT statements with pivot elements/,
    () => "A cell holds one query that only reads. A pivot must list its values: on year in (2023, 2024).",
  ],
  [
    /column "?(.+?)"? must appear in the GROUP BY/i,
    ([, name]) =>
      `"${name}" has a value for each row, but stands beside a summary of all rows. Group by it, or put over () after the summary, as in avg(x) over ().`,
  ],
  [/syntax error at end of input/, () => "The SQL stops too early. Finish its last clause."],
  [
    /syntax error at or near (.+)/,
    ([, near]) => `The SQL cannot be read at ${near}. Check what comes just before it.`,
  ],
  [
    /No function matches the given name and argument types '(.+?)'\. You/,
    ([, call]) => `These types do not fit: ${call}. Convert one, as in try_cast(x as double).`,
  ],
  [
    /^Invalid Input Error: (missing [)\]]|unexpected \)|no argument for repetition|bad repetition|invalid (?:escape|perl|character class|repetition)|trailing \\)/,
    () =>
      "The pattern cannot be read as a regular expression. To find ( [ * + or ? itself, put \\ before it.",
  ],
  [OUT_OF_MEMORY, () => TOO_LARGE],
];

const FROM_DUCKDB = /^[A-Z][A-Za-z ]* Error: /;

/** DuckDB's error as a short one for the user. Any other error is returned as it is. */
export function explained(error: unknown): unknown {
  if (error instanceof InputError) return error;
  const message = messageOf(error);
  for (const [pattern, reword] of REWORDINGS) {
    const match = pattern.exec(message);
    if (match) return new InputError(reword(match, message), { cause: error });
  }
  if (!FROM_DUCKDB.test(message)) return error;
  const line = message.replace(FROM_DUCKDB, "").split("\n")[0].slice(0, 300);
  return new InputError(line[0].toUpperCase() + line.slice(1).replace(/[.!]?$/, "."), { cause: error });
}
