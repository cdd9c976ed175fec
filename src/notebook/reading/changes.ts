import type { TextColumn } from "../../runtime/column";
import { plural, quotedList } from "../../runtime/errors";
import { countLevels } from "../../runtime/reading/raw";
import { TYPE_WORDS } from "../../tables/steps/find-column";
import type { ColumnProfile, TableEngine, TableInfo } from "../../tables/types";
import { namesOf, successorsOf } from "./likeness";

/** A column of more values than this holds names or ids, which are new as a matter of course. */
const MAX_CATEGORIES = 100;
const MAX_COMPARED = 200;

function categoryChange(before: TextColumn, after: TextColumn): string | undefined {
  const [known, present] = [new Set(before.levels), new Set(after.levels)];
  const counts = countLevels(after);
  const added = after.levels
    .map((level, code) => ({ level, rows: counts[code] }))
    .filter(({ level }) => !known.has(level))
    .sort((a, b) => b.rows - a.rows);
  if (added.length === 0) return undefined;
  const rows = plural(
    added.reduce((sum, { rows }) => sum + rows, 0),
    "row",
  );
  const gone = before.levels.filter((level) => !present.has(level));
  const lost = gone.length > 0 && gone.length <= added.length ? `, and no longer ${quotedList(gone, 3)}` : "";
  const values = quotedList(
    added.map(({ level }) => level),
    3,
  );
  return `"${after.name}" has the new value${added.length > 1 ? "s" : ""} ${values} in ${rows}${lost}.`;
}

const holdsCategories = ({ type, distinct }: ColumnProfile, rows: number) =>
  type === "text" && distinct > 0 && distinct <= Math.min(MAX_CATEGORIES, rows / 2);

/** How a table differs from an earlier one with much the same columns, as sentences. */
export async function describeChanges(
  tables: TableEngine,
  before: TableInfo,
  after: TableInfo,
): Promise<string[]> {
  const [earlier, later] = await Promise.all([before, after].map(({ name }) => tables.profile(name)));
  const successors = successorsOf(namesOf(earlier), namesOf(later));
  const byName = new Map(later.map((profile) => [profile.name, profile]));
  const changes: string[] = [];
  let compared = 0;
  for (const old of earlier) {
    const now = byName.get(successors.get(old.name) ?? "");
    if (!now) continue;
    byName.delete(now.name);
    const filled = after.rowCount - now.missing;
    if (now.name !== old.name)
      changes.push(
        `The column "${old.name}" is now called "${now.name}" (${plural(after.rowCount, "row")}).`,
      );
    if (old.missing === 0 && now.missing > 0)
      changes.push(`"${now.name}" is now missing in ${plural(now.missing, "row")}.`);
    const bothNumbers = [old, now].every(({ type }) => type === "integer" || type === "number");
    if (old.type !== now.type && !bothNumbers && filled > 0)
      changes.push(
        `"${now.name}" held ${TYPE_WORDS[old.type]}, and now holds ${TYPE_WORDS[now.type]} (${plural(filled, "row")}).`,
      );
    if (now.type !== "text" || !holdsCategories(old, before.rowCount) || compared++ >= MAX_COMPARED) continue;
    const columns = [await tables.column(before.name, old.name), await tables.column(after.name, now.name)];
    const change = categoryChange(...(columns as [TextColumn, TextColumn]));
    if (change) changes.push(change);
  }
  const gone = [...successors].flatMap(([name, now]) => (now ? [] : name));
  return [
    ...(gone.length > 0 ? [`It lacks ${quotedList(gone)}.`] : []),
    ...(byName.size > 0 ? [`It also has ${quotedList([...byName.keys()])}.`] : []),
    ...changes,
  ];
}
