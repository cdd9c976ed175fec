import { InputError } from "../../runtime/errors";
import type { Select } from "../../tables/clickhouse/query";

/** The table functions that reach nothing beyond the server's own tables. The server says which others it has. */
const HARMLESS =
  /^(numbers(_mt)?|zeros(_mt)?|values|generate_?series|generaterandom|merge|view|format|null)$/;
/** Ordinary functions that read files or call other hosts, which read-only mode allows. */
const REACHING_OUT = /^(file|hascolumnintable|catboostevaluate|modelevaluate|ai[a-z]*)$/;

const isName = (token = "") => /^[a-z_"`]/i.test(token);

/** Refuses what read-only mode may let through: other hosts, files, and settings that would allow a short result. */
export function guardQuery({ tokens }: Select, tableFunctions: string[]): void {
  const known = new Set(tableFunctions.map((name) => name.toLowerCase()));
  for (const [at, token] of tokens.entries()) {
    if (!isName(token)) continue;
    const name = token.replace(/^["`]|["`]$/g, "").toLowerCase();
    const [next, afterNext = ")"] = [tokens[at + 1], tokens[at + 2]];
    // A quoted name with an escape in it is refused too, because it could spell any function's name.
    const reachesOut =
      REACHING_OUT.test(name) || (known.has(name) && !HARMLESS.test(name)) || name.includes("\\");
    // `* APPLY f` and `* APPLY (f)` call f on each column.
    const isApplied = /^apply$/i.test(tokens[at - (tokens[at - 1] === "(" ? 2 : 1)] ?? "");
    if ((next === "(" || isApplied) && reachesOut) {
      throw new InputError(
        `The query calls ${token}(), which can reach other hosts or files. Modelpad reads only this server's tables.`,
      );
    }
    const startsClause =
      isName(next) &&
      !/^(asc|desc|end|from)$/i.test(next) &&
      /^([=,.)]|union|except|intersect)$/i.test(afterNext);
    if (token.toLowerCase() === "settings" && tokens[at - 1] !== "." && startsClause) {
      throw new InputError(
        "A query cannot have SETTINGS, as some would let rows go missing unnoticed. Put them in the ClickHouse user's profile.",
      );
    }
  }
}
