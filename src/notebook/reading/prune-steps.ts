import { isObject } from "../../runtime/checks";
import { isName, tokenize } from "../../tables/sql/lexer";
import type { Step } from "../../tables/steps/registry";
import { nameKey } from "../names";

export const sqlMentions = (sql: string, column: string) =>
  tokenize(sql).some((token) => isName(token) && nameKey(token.text) === nameKey(column));

/** A formula may also have a name of several words bare, or in square brackets. */
const formulaMentions = (formula: string, column: string) =>
  sqlMentions(formula, column) || (/\W/.test(column) && nameKey(formula).includes(nameKey(column)));

/** These fields hold a choice or a value, which may happen to be spelt like a column. */
const NOT_COLUMNS = `kind value newValue mode method match function part dates case into direction find until
  replacement separator`.split(/\s+/);

export function mentions(field: unknown, column: string, key = ""): boolean {
  if (NOT_COLUMNS.includes(key)) return false;
  if (typeof field === "string")
    return key === "formula" ? formulaMentions(field, column) : nameKey(field) === nameKey(column);
  if (Array.isArray(field)) return field.some((item) => mentions(item, column));
  return isObject(field) && Object.entries(field).some(([key, value]) => mentions(value, column, key));
}

/**
 * Removes from a step's lists the items that use an absent column. Gives nothing if the step cannot do without that
 * column.
 */
function prune(step: Step, absent: string[]): Step | undefined {
  const usesAbsent = (field: unknown, key?: string) => absent.some((column) => mentions(field, column, key));
  const fields = Object.entries(step).map(([key, field]) => {
    if (!usesAbsent(field, key)) return [key, field];
    const rest = Array.isArray(field) ? field.filter((item) => !usesAbsent(item)) : [];
    return rest.length > 0 ? [key, rest] : undefined;
  });
  return fields.includes(undefined) ? undefined : (Object.fromEntries(fields as [string, unknown][]) as Step);
}

/**
 * Steps for a table that lacks some columns, such as the target. `made` holds the columns that each step added, and
 * `absent` grows by those that are no longer made. A step that makes a `needed` column stays, to fail in plain sight.
 */
export function pruneSteps(steps: Step[], made: string[][], absent: string[], needed: string[]): Step[] {
  return steps.flatMap((step, at) => {
    const pruned = prune(step, absent);
    const lost = (made[at] ?? []).filter(
      (column) => !pruned || (mentions(step, column) && !mentions(pruned, column)),
    );
    if (lost.some((column) => needed.includes(column))) return step;
    absent.push(...lost);
    return pruned ?? [];
  });
}
