import { identifier, literal } from "../../tables/sql/quote";
import { areFloat32, float32Text } from "../program/floats";
import { caseWhen, lines, type Body, type Dialect, type MakeDialect } from "./dialect";
import { PREFIX } from "./plan";

/** More keys than this are found by their hash. */
const MAX_CASES = 24;

/** A number is written with an exponent, because DuckDB would otherwise take it for a decimal and not a double. */
function number(value: number): string {
  if (!Number.isFinite(value)) return `'${value}'::DOUBLE`;
  const text = /e/.test(String(value)) ? String(value) : `${value}e0`;
  return value < 0 ? `(${text})` : text;
}

/** A long IN would become a join, which is slow to plan. */
const among = (x: string, constants: string[]) => `list_contains([${constants.join(", ")}], ${x})`;

const floats = (values: number[]) =>
  areFloat32(values) ? `'[${values.map(float32Text)}]'::FLOAT[]::DOUBLE[]` : `'[${values}]'::DOUBLE[]`;

export const duckdb: MakeDialect = (plan) => {
  // Inside a list's loop, a constant would be built again for every few rows. A column is not.
  const numbers = (values: number[]) => plan.bind(floats(values));
  const integers = (values: number[]) => plan.bind(`'[${values}]'::INTEGER[]`);
  const valueOf = (value: string | number) => (typeof value === "string" ? literal(value) : String(value));

  function loop([first, ...others]: string[], write: (element: string, all: string[]) => [string, string?]) {
    const [element, place] = [plan.variable(), plan.variable()];
    const [result, test] = write(element, [element, ...others.map((list) => `${plan.bind(list)}[${place}]`)]);
    return `[${result} FOR ${element}${others.length > 0 ? `, ${place}` : ""} IN ${first}${test ? ` IF ${test}` : ""}]`;
  }
  const map = (lists: string[], body: Body) => loop(lists, (_, all) => [body(...all)]);
  const filter = (lists: string[], test: Body) => loop(lists, (element, all) => [element, test(...all)]);

  return {
    identifier,
    column: identifier,
    text: literal,
    number,
    numbers,
    integers,
    label: (type, value) =>
      type === "text"
        ? literal(String(value))
        : `CAST(${literal(String(value))} AS ${{ integer: "BIGINT", number: "DOUBLE" }[type as string] ?? type.toUpperCase()})`,

    toInteger: (x) => `CAST(${x} AS INTEGER)`,
    toFloat: (x) => `CAST(${x} AS DOUBLE)`,
    choose: caseWhen,
    among,
    exp: (x) => `exp(${x})`,
    log: (x) => `ln(${x})`,
    fround: (x) => `CAST(${x} AS FLOAT)::DOUBLE`,
    position: (x, values) => `coalesce(list_position(${floats(values)}, ${x}), 0)`,

    isText: (column) => `typeof(${column}) = 'VARCHAR'`,
    asTime: (column) => `floor(epoch_us(${column}) / 1000e0)`,
    asText: (column) => `CAST(${column} AS VARCHAR)`,
    typeName: (column) => `typeof(${column})`,
    find(text, entries, otherwise) {
      if (entries.length <= MAX_CASES || entries.some(([key]) => key.includes("\0")))
        return `CASE ${text} ${entries.map(([key, value]) => `WHEN ${literal(key)} THEN ${valueOf(value)}`).join(" ")} ELSE ${otherwise} END`;
      const place = `enum_code(TRY_CAST(${text} AS ENUM(${entries.map(([key]) => literal(key))})))::INTEGER + 1`;
      const values = entries.map(([, value]) => value);
      if (values.every((value, at) => value === at + 1)) return `coalesce(${place}, ${otherwise})`;
      const list =
        typeof values[0] === "number" ? integers(values as number[]) : plan.bind(`[${values.map(valueOf)}]`);
      return `coalesce(${list}[${place}], ${otherwise})`;
    },
    lower: (text) => `lower(${text})`,
    fold: (text) => `lower(nfc_normalize(${text}))`,
    compose: (text) => `nfc_normalize(${text})`,
    codePoint: (code) => `\\x{${code.toString(16)}}`,
    matches: (text, pattern) => `regexp_matches(${text}, ${literal(pattern)})`,
    replace: (text, pattern, by) => `regexp_replace(${text}, ${literal(pattern)}, ${literal(by)}, 'g')`,
    extract: (text, pattern) => `regexp_extract_all(${text}, ${literal(pattern)})`,
    joinTexts: (list) => `coalesce(list_aggregate(${list}, 'string_agg', ''), '')`,
    characters: (text) => `length(${text})`,

    using: (value, body) => body(plan.bind(value)),
    list: (items) => `[${items.join(", ")}]`,
    concat: (lists) => `flatten([${lists.join(", ")}])`,
    at: (list, place) => `${list}[${place}]`,
    rest: (list) => `${list}[2:]`,
    map,
    filter,
    sum: (list) => `coalesce(list_sum(${list}), 0e0)`,
    tally(list) {
      const values = plan.bind(`list_sort(list_distinct(${list}))`);
      return [values, map([values], (value) => `len(${filter([list], (each) => `${each} = ${value}`)})`)];
    },
    dense: (list, weights) =>
      `[\n${lines(
        weights.map((row) => `list_dot_product(${list}, ${floats(row)})`),
        "    ",
      )}]`,

    select({ from, columns, renamed }, added) {
      const stages = plan.stages.map((stage, at) => {
        const values = lines(stage.map(({ name, sql }) => `${sql} AS ${name}`));
        return `${PREFIX}s${at + 1} AS (SELECT *,\n${values}\n  FROM ${at > 0 ? `${PREFIX}s${at}` : from})`;
      });
      const own = plan.stages.flat().map(({ name }) => name);
      // A column that the table does not have is passed over, so this holds for any table.
      const renamings = columns
        ? renamed
        : added.map(
            ({ name }) =>
              renamed.find(([old]) => old.toLowerCase() === name.toLowerCase()) ?? [name, `${name}_2`],
          );
      const distinct = [...new Map(renamings.map((pair) => [pair[0].toLowerCase(), pair])).values()];
      const all = [
        "*",
        ...(own.length > 0 ? [`EXCLUDE (${own.join(", ")})`] : []),
        ...(distinct.length > 0
          ? [`RENAME (${distinct.map((pair) => pair.map(identifier).join(" AS ")).join(", ")})`]
          : []),
      ].join(" ");
      const results = added.map(({ name, value, finish }) => `${finish(value)} AS ${identifier(name)}`);
      const last = stages.length > 0 ? `${PREFIX}s${stages.length}` : from;
      return `SELECT ${all},\n${lines(results)}\nFROM ${stages.length > 0 ? `(WITH\n${stages.join(",\n")}\nFROM ${last})` : last}`;
    },
  } satisfies Dialect;
};
