import { comparableTypes } from "../convert/sql-types";
import { identifier, tableRef } from "../sql/quote";
import type { TableEngine, TableInfo } from "../types";
import { type Key, primaryOf, sameTable, type Suggestion } from "./key";
import { complete, counts, matched, typeIn } from "./queries";

const LEADING_COLUMNS = 12;
const MIN_SHARE = 0.9;
const PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
];

const plain = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
/** A table's name and its possible singulars: "cities" gives "city", but "movies" gives "movie". */
const stems = (name: string) => [
  plain(name),
  plain(name).replace(/s$/, ""),
  plain(name).replace(/es$/, ""),
  plain(name).replace(/ies$/, "y"),
];
export const namedLikeKey = (name: string) =>
  /(^|[\W_])(id|key|code|no)$/i.test(name) || /[a-z]I[dD]$/.test(name);

const candidates = ({ columns }: TableInfo) =>
  columns
    .filter(({ name }, at) => at < LEADING_COLUMNS || namedLikeKey(name))
    .filter(({ type }) => type !== "number" && type !== "boolean")
    .map(({ name }) => name);

/** The first column, or failing that pair of columns, that tells all rows apart. */
async function findPrimary(engine: TableEngine, table: TableInfo): Promise<string[] | undefined> {
  if (table.rowCount < 2) return;
  const names = candidates(table);
  const singles = names.filter((name, at) => at === 0 || namedLikeKey(name)).map((name) => [name]);
  const pairs = PAIRS.filter(([, last]) => last < names.length).map((pair) => pair.map((at) => names[at]));
  for (const options of [singles, pairs, names.slice(1).map((name) => [name])]) {
    const distinct = await counts(
      engine,
      table.name,
      options.map((key) => `count(distinct (${key.map(identifier).join(", ")})) filter (${complete(key)})`),
    );
    if (distinct.includes(table.rowCount)) return options[distinct.indexOf(table.rowCount)];
  }
}

function namesAgree(column: string, target: TableInfo, key: string): boolean {
  if (plain(column) === plain(key)) return plain(key) !== "id";
  return stems(target.name).some((stem) => [stem, `${stem}id`, stem + plain(key)].includes(plain(column)));
}

async function findLinks(engine: TableEngine, table: TableInfo, target: TableInfo, toColumns: string[]) {
  const found: Suggestion[] = [];
  const single = toColumns.length === 1;
  const leading = new Set(candidates(table));
  for (const columns of single ? table.columns.map(({ name }) => [name]) : [toColumns]) {
    if (table === target && columns[0] === toColumns[0]) continue;
    const types = columns.map((column) => typeIn(table, column));
    if (!types.every((type, at) => type && comparableTypes(type, typeIn(target, toColumns[at])!))) continue;
    const named = !single || namesAgree(columns[0], target, toColumns[0]);
    // Small integers fall within any numbered key by chance, so only text can do without a telling name.
    if (!named && !(types[0] === "text" && leading.has(columns[0]))) continue;
    const [known, present] = await counts(engine, table.name, [
      `count(*) filter (${complete(columns)})`,
      `count(*) filter (${matched(columns, tableRef(target.name), toColumns)})`,
    ]);
    if (known === 0 || present < known * (named ? MIN_SHARE : 1)) continue;
    const share =
      present === known ? "Every value is" : `${Math.floor((100 * present) / known)}% of values are`;
    found.push({
      key: { kind: "foreign", table: table.name, columns, to: target.name, toColumns },
      reason: `${share} found there${named ? ", and the names agree" : ""}`,
    });
  }
  return found;
}

const namedAfter = (table = "", [column]: string[]) =>
  stems(table).some((stem) => [stem, `${stem}id`].includes(plain(column)));

/**
 * One target for each column, and no link both ways. A link table with one row a movie is unique on `movie` too, so
 * the table that the column is named after comes first.
 */
function bestLinks(links: Suggestion[], declared: Key[]): Suggestion[] {
  const taken = declared.filter(({ kind }) => kind === "foreign");
  const rank = ({ key }: Suggestion) => Number(namedAfter(key.to, key.columns));
  const best: Suggestion[] = [];
  for (const link of links.toSorted((a, b) => rank(b) - rank(a))) {
    const { table, columns, to, toColumns } = link.key;
    const linked = taken.some((key) => sameTable(key.table, table) && `${key.columns}` === `${columns}`);
    const backwards = taken.some(
      (key) => sameTable(key.table, to) && sameTable(key.to, table) && `${key.columns}` === `${toColumns}`,
    );
    if (linked || backwards) continue;
    taken.push(link.key);
    best.push(link);
  }
  return best;
}

/** Keys that the data supports and that are not yet declared. */
export async function suggestKeys(engine: TableEngine, tables: TableInfo[], declared: Key[]) {
  const primaries: Suggestion[] = [];
  const links: Suggestion[] = [];
  for (const target of tables) {
    const chosen = primaryOf(declared, target.name)?.columns;
    const columns = chosen ?? (await findPrimary(engine, target));
    if (!columns?.length || !columns.every((column) => typeIn(target, column))) continue;
    if (!chosen)
      primaries.push({
        key: { kind: "primary", table: target.name, columns },
        reason: "Never missing or repeated",
      });
    for (const table of tables) links.push(...(await findLinks(engine, table, target, columns)));
  }
  return [...primaries, ...bestLinks(links, declared)];
}
