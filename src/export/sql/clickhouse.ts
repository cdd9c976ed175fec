import { InputError } from "../../runtime/errors";
import { quotedName as identifier, quotedText as text } from "../../tables/clickhouse/quote";
import { chunks } from "../program/expr";
import { areFloat32, float32Text } from "../program/floats";
import { inList, lines, type Body, type Dialect, type MakeDialect } from "./dialect";
import { PREFIX } from "./plan";

/** A dense layer's weights are copied for each row, so its units go in groups of about so many weights. */
const MAX_WEIGHTS_AT_ONCE = 4096;

/** ClickHouse nests 64 lambdas, and a stage's own expressions need a few. */
const MAX_STAGES = 58;

/** A plain constant is printed into the name of every expression around it, which is slow. A subquery is not. */
const isLongList = (sql: string) => sql.length > 300 && !sql.startsWith("'");

const RESULT = `${PREFIX}r`;

/** Writes a number with a decimal point, so that ClickHouse does not take it for an integer. */
function float(value: number): string {
  if (!Number.isFinite(value)) return String(value).toLowerCase().replace("inity", "");
  return /[.e]/.test(String(value)) ? String(value) : `${value}.`;
}

/** One float makes all of a list floats, but for integers that a float might round. */
const floats = (texts: string[]) =>
  `[${texts.map((each, at) => (at === 0 || /^-?\d{10,}$/.test(each) ? float(Number(each)) : each.replace(/^(-?)0\./, "$1.")))}]`;

export const clickhouse: MakeDialect = (plan) => {
  // A named constant is written once, and unlike a lambda's argument it is not copied for each row.
  const constants = new Map<string, string>();
  function constant(sql: string): string {
    if (sql.length < 40) return sql;
    if (!constants.has(sql)) constants.set(sql, `${PREFIX}c${constants.size + 1}`);
    return constants.get(sql)!;
  }
  const numbers = (values: number[]) => constant(floats(values.map(String)));

  const overLists = (name: string) => (lists: string[], body: Body) => {
    const elements = lists.map(() => plan.variable());
    return `${name}((${elements.join(", ")}) -> ${body(...elements)}, ${lists.join(", ")})`;
  };
  const [map, filter] = [overLists("arrayMap"), overLists("arrayFilter")];

  return {
    identifier,
    column: identifier,
    text,
    number: (value) => (value < 0 ? `(${float(value)})` : float(value)),
    numbers,
    integers: (values) => constant(`CAST([${values}] AS Array(Int32))`),
    label(type, value) {
      if (type === "date") return `toDate(${text(String(value))})`;
      if (type === "timestamp")
        return `toDateTime(${text(String(value).slice(0, 19).replace("T", " "))}, 'UTC')`;
      if (type === "text") return text(String(value));
      return type === "number"
        ? float(Number(value))
        : type === "integer"
          ? `toInt64(${value})`
          : String(Number(value));
    },

    toInteger: (x) => `toInt32(${x})`,
    toFloat: (x) => `toFloat64(${x})`,
    choose: (test, then, otherwise) => `if(${test}, ${then}, ${otherwise})`,
    among: inList,
    // Its own `exp` and `log` are approximations.
    exp: (x) => `pow(${Math.E}, ${x})`,
    log: (x) => `(log2(${x}) * ${Math.LN2})`,
    fround: (x) => `toFloat64(toFloat32(${x}))`,
    position: (x, values) => `indexOf(${numbers(values)}, ${x})`,

    // A date counts days and a time seconds. `toYear` is there to fail for any other type.
    asTime: (column) =>
      `floor(toFloat64(${column}) * if(toTypeName(${column}) LIKE '%DateTime%', 1000, 86400000) + 0.0005 + 0 * toYear(${column}))`,
    asText: (column) => `toString(${column})`,
    typeName: (column) => `toTypeName(${column})`,
    find(key, entries, otherwise) {
      const keys = constant(`[${entries.map(([each]) => text(each))}]`);
      const values = entries.map(([, value]) => (typeof value === "string" ? text(value) : value));
      return typeof values[0] === "string"
        ? `transform(${key}, ${keys}, [${values}], ${otherwise})`
        : `transform(${key}, ${keys}, CAST([${values}] AS Array(Int32)), toInt32(${otherwise}))`;
    },
    lower: (of) => `lower(${of})`,
    fold: (of) => `lowerUTF8(${of})`,
    codePoint: (code) => `\\x{${code.toString(16)}}`,
    matches: (of, pattern) => `match(${of}, ${constant(text(pattern))})`,
    replace: (of, pattern, by) => `replaceRegexpAll(${of}, ${constant(text(pattern))}, ${text(by)})`,
    extract: (of, pattern) => `extractAll(${of}, ${text(`(${pattern})`)})`,
    joinTexts: (list) => `arrayStringConcat(${list})`,
    characters: (of) => `lengthUTF8(${of})`,

    using: (value, body) => `${map([`[${value}]`], body)}[1]`,
    list: (items) => `[${items.join(", ")}]`,
    concat: (lists) => `arrayConcat(${lists.join(", ")})`,
    at: (list, place) => `${list}[${place}]`,
    rest: (list) => `arrayPopFront(${list})`,
    map,
    filter,
    sum: (list) => `arraySum(${list})`,
    tally(list) {
      const sorted = plan.bind(`arraySort(${list})`);
      const [upTo, from] = [
        `arrayEnumerateUniq(${sorted})`,
        `arrayReverse(arrayEnumerateUniq(arrayReverse(${sorted})))`,
      ];
      return [sorted, from].map((of) => filter([of, upTo], (_, count) => `${count} = 1`)) as [string, string];
    },
    dense(list, weights) {
      const isSingle = weights.every(areFloat32);
      const groups = chunks(weights, Math.ceil(MAX_WEIGHTS_AT_ONCE / weights[0].length)).map((rows) =>
        map(
          [constant(`[${rows.map((row) => floats(row.map(isSingle ? float32Text : String))).join(",\n")}]`)],
          (row) =>
            overLists("arraySum")(
              [list, row],
              (x, weight) => `${x} * ${isSingle ? `toFloat32(${weight})` : weight}`,
            ),
        ),
      );
      plan.listed = Math.max(plan.listed, 4 * MAX_WEIGHTS_AT_ONCE);
      return groups.length > 1 ? `arrayConcat(${groups.join(",\n")})` : groups[0];
    },

    // Each stage is a lambda over lists of one element. An alias would be expanded at each use, and a subquery
    // would add its columns to `*` and keep the work from a distributed table's shards.
    select({ from, columns, renamed }, added) {
      if (plan.stages.length > MAX_STAGES)
        throw new InputError(
          `The model takes ${plan.stages.length} stages, and ClickHouse can nest ${MAX_STAGES}. Use fewer layers, or export it as ONNX.`,
        );
      const body = plan.stages.reduceRight(
        (inner, stage) =>
          `arrayMap((${stage.map(({ name }) => name).join(", ")}) ->\n${inner},\n${lines(stage.map(({ sql }) => `[${sql}]`))})[1]`,
        `[${added.map(({ value }) => value).join(",\n  ")}]`,
      );
      const named = [
        ...[...constants].map(([sql, name]) => `${isLongList(sql) ? `(SELECT ${sql})` : sql} AS ${name}`),
        `${body} AS ${RESULT}`,
      ];
      const results = added.map(
        ({ name, finish }, at) => `${finish(`${RESULT}[${at + 1}]`)} AS ${identifier(name)}`,
      );
      const as = ([name, shown]: [string, string]) =>
        identifier(name) + (name === shown ? "" : ` AS ${identifier(shown)}`);
      const own = columns?.map(as) ?? ["*", ...renamed.map(as)];
      const rows = renamed.length > 0 ? `(SELECT ${own.join(", ")} FROM ${from})` : from;
      return `WITH\n${named.join(",\n")}\nSELECT *,\n${lines(results)}\nFROM ${rows}`;
    },
  } satisfies Dialect;
};
