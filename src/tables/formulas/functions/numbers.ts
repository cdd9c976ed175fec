import { roundedDoubleSql } from "../../steps/numbers/rounding";
import { asNumber, asWhole, FormulaError, isMoment, type SheetFunction, type Term } from "../term";

const double = (term: Term) => `${asNumber(term)}::double`;
const positive = (term: Term, call: string) =>
  `(case when ${asNumber(term)} > 0 then ${call}(${asNumber(term)}) end)`;

/** Away from zero or towards it, whatever the sign. */
const rounding = (call: "round" | "ceil" | "floor"): SheetFunction => ({
  takes: "number, [places]",
  sql: (number, places) =>
    number.type() === "integer" && /^\d+$/.test(places?.sql ?? "0")
      ? asNumber(number)
      : `(sign(${double(number)}) * ${roundedDoubleSql(`abs(${double(number)})`, places ? asWhole(places) : "0", call)} + 0)`,
});

const toMultiple = (call: "round" | "ceil" | "floor"): SheetFunction => ({
  takes: "number, [multiple]",
  sql(number, multiple) {
    const size = multiple ? double(multiple) : "1";
    return `round(${roundedDoubleSql(`(${double(number)} / ${size})`, "0", call)} * ${size}, 10)`;
  },
});

/** Of one column it sums up all rows; of several values, those of each row. Missing values are skipped. */
const summary = (name: string, operand = asNumber): SheetFunction => ({
  takes: "value, …",
  sql: (...terms) =>
    terms.length === 1 && terms[0].sql !== "*"
      ? `(${name}(${operand(terms[0])}) over ())`
      : terms[0].sql === "*"
        ? `(${name}(*) over ())`
        : `list_aggregate([${terms.map(operand).join(", ")}], '${name}')`,
});

/** Many write SUM(a * b) for no more than a * b. */
export function checkSum(formula: string, start: number, [only, ...others]: Term[], end: number): void {
  if (others.length > 0 || only.column || !/.[-+*/]/.test(formula.slice(only.start, only.end))) return;
  throw new FormulaError(
    "SUM of one value adds up all rows. For each row's own value leave SUM out, and for the total add OVER ().",
    [[{ start, end: start + "sum".length, text: "" }], [{ start: end, end, text: " OVER ()" }]],
  );
}

const numberOrDate = (term: Term) => (isMoment(term) ? term.sql : asNumber(term));
const presence = ({ sql }: Term) => `(${sql})::varchar`;

export const NUMBER_FUNCTIONS: Record<string, SheetFunction> = {
  sum: summary("sum"),
  average: summary("avg"),
  avg: summary("avg"),
  mean: summary("avg"),
  median: summary("median", double),
  min: summary("min", numberOrDate),
  max: summary("max", numberOrDate),
  count: summary("count", presence),
  counta: summary("count", presence),
  product: summary("product"),
  stdev: summary("stddev_samp"),
  stddev: summary("stddev_samp"),
  "stdev.s": summary("stddev_samp"),
  "stdev.p": summary("stddev_pop"),
  var: summary("var_samp"),
  "var.s": summary("var_samp"),
  "var.p": summary("var_pop"),
  round: rounding("round"),
  roundup: rounding("ceil"),
  rounddown: rounding("floor"),
  trunc: rounding("floor"),
  mround: toMultiple("round"),
  ceiling: toMultiple("ceil"),
  floor: toMultiple("floor"),
  int: {
    takes: "number",
    sql: (number) => (isMoment(number) ? `(${number.sql})::date` : `floor(${asNumber(number)})::bigint`),
  },
  abs: { takes: "number", sql: (number) => `abs(${asNumber(number)})` },
  power: { takes: "number, power", sql: (number, power) => `pow(${asNumber(number)}, ${asNumber(power)})` },
  sqrt: {
    takes: "number",
    sql: (number) => `(case when ${asNumber(number)} >= 0 then sqrt(${asNumber(number)}) end)`,
  },
  ln: { takes: "number", sql: (number) => positive(number, "ln") },
  log10: { takes: "number", sql: (number) => positive(number, "log10") },
  log: {
    takes: "number, [base]",
    sql: (number, base) =>
      base ? `(${positive(number, "log2")} / ${positive(base, "log2")})` : positive(number, "log10"),
    differs: (_, base) => base && "LOG takes the base second",
  },
  mod: {
    takes: "number, divisor",
    sql: (number, divisor) =>
      `((${asNumber(number)} % ${asNumber(divisor)} + ${asNumber(divisor)}) % ${asNumber(divisor)})`,
    differs: () => "MOD has the sign of the divisor",
  },
  quotient: {
    takes: "number, divisor",
    sql: (number, divisor) => `trunc(${asNumber(number)} / ${asNumber(divisor)})::bigint`,
  },
  iseven: { takes: "number", sql: (number) => `(trunc(${asNumber(number)}) % 2 = 0)` },
  isodd: { takes: "number", sql: (number) => `(trunc(${asNumber(number)}) % 2 <> 0)` },
  rand: { takes: "", sql: () => "random()" },
  row: { takes: "", sql: () => "(row_number() over ())", alsoSql: true },
};
