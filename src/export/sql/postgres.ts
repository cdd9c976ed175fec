import { InputError, quotedList } from "../../runtime/errors";
import { UNKNOWN } from "../../runtime/trees/format";
import { identifier } from "../../tables/sql/quote";
import { chunks } from "../program/expr";
import type { Tier, Walk } from "../program/walk";
import { areFloat32, float32Text } from "../program/floats";
import { caseWhen, inList, lines, type Body, type Dialect, type MakeDialect } from "./dialect";
import { PREFIX } from "./plan";

/** More keys than this are found by halving. */
const MAX_CASES = 24;
const MAX_COLUMNS = 1664;
const MAX_NAME_BYTES = 63;
/** Products in each turn of a dot product's loop. */
const UNROLLED = 8;

/** A longer statement takes seconds to compile. */
const MAX_COMPILED = 4000;

const RESULT = `${PREFIX}r`;
const TABLE = `${PREFIX}t`;
const TYPES: Record<string, string> = { integer: "bigint", number: "float8" };

/** With an E, backslashes mean the same whatever `standard_conforming_strings` is. */
function text(value: string): string {
  const quoted = `'${value.replaceAll("'", "''")}'`;
  return value.includes("\\") ? `E${quoted.replaceAll("\\", "\\\\")}` : quoted;
}

const number = (value: number) =>
  Number.isFinite(value) && value >= 0 ? `${value}::float8` : `'${value}'::float8`;

const numbers = (values: number[]) =>
  areFloat32(values) ? `('{${values.map(float32Text)}}'::float4[]::float8[])` : `('{${values}}'::float8[])`;

const integers = (values: number[]) => `('{${values}}'::int[])`;

/** The tiers as one table. */
function joinTiers(tiers: Tier[]): Tier {
  let end = 0;
  const moved = tiers.map((tier) => {
    end += tier.slot.length;
    const move = (branch: number) => (branch > 0 ? branch + end : branch);
    return { ...tier, first: tier.first.map(move), second: tier.second.map(move) };
  });
  const all = (field: keyof Tier) => moved.flatMap((tier) => tier[field]);
  return {
    slot: all("slot"),
    cut: all("cut"),
    first: all("first"),
    second: all("second"),
    share: all("share"),
  };
}

function walk(slots: string, { roots, tiers, maskSlots, amounts }: Walk): string {
  const { slot, cut, first, second, share } = joinTiers(tiers);
  const takesSecond = caseWhen(`slot <= ${maskSlots}`, "x * cut - floor(x * cut) >= 0.5::float8", "x > cut");
  const divides = share.some(Boolean);
  const shareOf = divides ? caseWhen(`x = ${UNKNOWN}`, `${numbers(share)}[node]`, "0") : "0::float8";
  const sums = amounts.map((own) => `sum(weight * ${numbers(own)}[-node])`);
  return `(WITH RECURSIVE walker(node, weight) AS (
    SELECT unnest(${integers(roots)}), 1::float8
    UNION ALL
    SELECT ${integers([...first, ...second])}[node + CASE WHEN side = 1 OR ${takesSecond} THEN ${first.length} ELSE 0 END],
      weight * CASE side WHEN 1 THEN share ELSE 1 - share END
    FROM (SELECT *, ${divides ? "generate_series(0, (share > 0)::int)" : "0"} AS side
      FROM (SELECT *, ${shareOf} AS share
        FROM (SELECT *, ${slots}[slot] AS x
          FROM (SELECT *, ${integers(slot)}[node] AS slot, ${numbers(cut)}[node] AS cut
            FROM walker WHERE node > 0 OFFSET 0) a) b) c) d)
    SELECT ARRAY[${sums.join(", ")}] FROM walker WHERE node < 0)`;
}

/** PostgreSQL cuts a long name short, which must not make two alike. */
function checkNames(names: string[]) {
  const short = names.map((name) => String(new TextEncoder().encode(name).slice(0, MAX_NAME_BYTES)));
  const alike = names.filter((_, at) => short.indexOf(short[at]) !== short.lastIndexOf(short[at]));
  if (alike.length > 0)
    throw new InputError(
      `PostgreSQL keeps ${MAX_NAME_BYTES} bytes of a column's name, so it cannot tell apart ${quotedList(alike, 2)}. Shorten the labels, and train again.`,
    );
  if (names.length >= MAX_COLUMNS)
    throw new InputError(
      `The model adds ${names.length} columns, and PostgreSQL allows ${MAX_COLUMNS} in all.`,
    );
}

/**
 * PostgreSQL compiles a plan that it expects to be costly, which for a model can take minutes, however few the rows.
 * Under LIMIT 1 it spreads the cost over the rows of a second branch, which is never reached. Only a table of millions
 * of rows is then costly enough.
 */
const uncompiled = (values: string[], stages: string) => `LATERAL (SELECT (SELECT ARRAY[
${lines(values)}]
FROM ${stages}
WHERE ${PREFIX}once) AS ${RESULT} FROM (SELECT true OFFSET 0) AS one(${PREFIX}once)
UNION ALL SELECT NULL FROM (SELECT generate_series(1, 1000000000)) AS never LIMIT 1) AS ${PREFIX}result`;

export const postgres: MakeDialect = (plan) => {
  function loop(lists: string[], write: (all: string[]) => [string, string?]) {
    const elements = lists.map(() => plan.variable());
    const [result, test] = write(elements);
    return `(ARRAY(SELECT ${result} FROM unnest(${lists.join(", ")}) AS u(${elements.join(", ")})${test ? ` WHERE ${test}` : ""}))`;
  }
  const valueOf = (value: string | number) => (typeof value === "string" ? text(value) : String(value));

  return {
    identifier,
    column: (name) => `${TABLE}.${identifier(name)}`,
    text,
    number,
    numbers,
    integers,
    label: (type, value) => `${text(String(value))}::${TYPES[type] ?? type}`,

    toInteger: (x) => `CAST(${x} AS int)`,
    toFloat: (x) => `CAST(${x} AS float8)`,
    choose: caseWhen,
    among: inList,
    exp: (x) => `exp(${x})`,
    log: (x) => `ln(${x})`,
    fround: (x) => `CAST(${x} AS float4)::float8`,
    position: (x, values) => `coalesce(array_position(${numbers(values)}, ${x}), 0)`,

    isText: (column) => `pg_typeof(${column}) = ANY ('{text,varchar,bpchar}'::regtype[])`,
    asTime: (column) => `floor(extract(epoch FROM ${column}) * 1000)::float8`,
    asText: (column) => `${column}::text`,
    typeName: (column) => `pg_typeof(${column})::text`,
    find(key, all, otherwise) {
      // No text in PostgreSQL has a zero byte.
      const entries = all.filter(([each]) => !each.includes("\0"));
      if (entries.length === 0) return otherwise;
      if (entries.length <= MAX_CASES)
        return `CASE ${key} ${entries.map(([each, value]) => `WHEN ${text(each)} THEN ${valueOf(value)}`).join(" ")} ELSE ${otherwise} END`;
      const found = `(${text(JSON.stringify(Object.fromEntries(entries)))}::jsonb ->> ${key})`;
      return `coalesce(${found}${typeof entries[0][1] === "number" ? "::int" : ""}, ${otherwise})`;
    },
    // What `lower` does beyond ASCII depends on the database's locale.
    lower: (of) => `lower(${of} COLLATE "C")`,
    fold(of, alphabet) {
      const pairs = alphabet
        .map((letter) => [letter.toUpperCase(), letter])
        .filter(([upper, letter]) => upper > "\x7f" && upper !== letter && upper.toLowerCase() === letter);
      const [from, to] = [0, 1].map((side) => text(pairs.map((pair) => pair[side]).join("")));
      const plain = caseWhen("getdatabaseencoding() = 'UTF8'", `normalize(${of}, NFKC)`, of);
      return `lower(${pairs.length > 0 ? `translate(${plain}, ${from}, ${to})` : plain} COLLATE "C")`;
    },
    compose: (of) => `normalize(${of}, NFC)`,
    codePoint: (code) =>
      code > 0xffff ? `\\U${code.toString(16).padStart(8, "0")}` : `\\u${code.toString(16).padStart(4, "0")}`,
    matches: (of, pattern) => `(${of} ~ ${text(pattern)})`,
    replace: (of, pattern, by) => `regexp_replace(${of}, ${text(pattern)}, ${text(by)}, 'g')`,
    extract: (of, pattern) => `(ARRAY(SELECT (regexp_matches(${of}, ${text(pattern)}, 'g'))[1]))`,
    joinTexts: (list) => `array_to_string(${list}, '')`,
    characters: (of) => `length(${of})`,

    using: (value, body) => body(plan.bind(value)),
    list: (items) => `(ARRAY[${items.join(", ")}])`,
    concat: (lists) =>
      `(${chunks(lists, 24)
        .map((some) => `(${some.join(" || ")})`)
        .join(" || ")})`,
    at: (list, place) => `${list}[${place}]`,
    rest: (list) => `${list}[2:]`,
    map: (lists: string[], body: Body) => loop(lists, (all) => [body(...all)]),
    filter: (lists: string[], test: Body) => loop(lists, (all) => [all[0], test(...all)]),
    sum: (list) => `(SELECT coalesce(sum(x), 0) FROM unnest(${list}) AS u(x))`,
    tally: (list) =>
      ["x", "count(*)"].map(
        (what) => `(ARRAY(SELECT ${what} FROM unnest(${list}) AS u(x) GROUP BY x ORDER BY x))`,
      ) as [string, string],
    // The weights are written as an array and not as arithmetic, which PostgreSQL would take minutes to compile.
    dense(list, weights) {
      const spare = Array<number>((UNROLLED - (weights[0].length % UNROLLED)) % UNROLLED).fill(0);
      const width = weights[0].length + spare.length;
      const x = spare.length > 0 ? plan.bind(`${list} || ${numbers(spare)}`) : list;
      const all = plan.bind(numbers(weights.flatMap((row) => [...row, ...spare])));
      const products = Array.from(
        { length: UNROLLED },
        (_, at) => `${x}[i + ${at}] * ${all}[unit + i + ${at}]`,
      );
      return `(ARRAY(SELECT (SELECT sum(${products.join(" + ")}) FROM generate_series(1, ${width}, ${UNROLLED}) AS i)
    FROM generate_series(0, ${(weights.length - 1) * width}, ${width}) AS unit))`;
    },
    walk,

    select({ from, columns, renamed }, added) {
      checkNames(added.map(({ name }) => name));
      const as = ([name, shown]: [string, string]) =>
        `${TABLE}.${identifier(name)}${name === shown ? "" : ` AS ${identifier(shown)}`}`;
      const own = columns && renamed.length > 0 ? columns.map(as) : [`${TABLE}.*`, ...renamed.map(as)];
      // OFFSET keeps the planner from copying a value's expression to each of its uses. Joined by
      // commas, a dozen stages would go to its genetic search, which finds no order for them.
      const stages = plan.stages
        .flatMap((stage) => chunks(stage, MAX_COLUMNS))
        .map((stage, at) => {
          const values = lines(stage.map(({ name, sql }) => `${sql} AS ${name}`));
          return `LATERAL (SELECT\n${values}\n  OFFSET 0) AS ${PREFIX}s${at + 1}`;
        })
        .join("\nCROSS JOIN ");
      const values = added.map(({ value }) => value);
      const isLarge = stages.length > 0 && stages.length + String(values).length > MAX_COMPILED;
      const results = added.map(
        ({ name, value, finish }, at) =>
          `${finish(isLarge ? `${RESULT}[${at + 1}]` : value)} AS ${identifier(name)}`,
      );
      const rest = isLarge ? uncompiled(values, stages) : stages;
      return `SELECT ${own.join(", ")},\n${lines(results)}\nFROM ${from} AS ${TABLE}${rest && `,\n${rest}`}`;
    },
  } satisfies Dialect;
};
