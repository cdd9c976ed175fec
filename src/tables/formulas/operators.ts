import {
  asMoment,
  asNumber,
  asText,
  blankSql,
  compared,
  FormulaError,
  isMoment,
  isNumber,
  nameOf,
  type Span,
  type Term,
  wrapped,
} from "./term";

type Operator = (left: Term, sign: Span & { sql: string }, right: Term) => string;

const isText = (term: Term) => term.type() === "text";

const compare: Operator = (left, { sql: sign }, right) => {
  if (left.type() === "boolean" && isNumber(right) && /^[<>]=?$/.test(sign))
    throw new FormulaError("A comparison has two sides. For a range, write it like AND(x > 1, x < 5).");
  const isEquality = ["=", "<>", "!="].includes(sign);
  for (const [one, other] of [
    [left, right],
    [right, left],
  ]) {
    if (isEquality && other.text === "") return `(${sign === "=" ? "" : "not "}${blankSql(one)})`;
    if (isMoment(one) && isNumber(other)) {
      throw new FormulaError(
        `${nameOf(one)} holds dates, which cannot be compared with a number. Write a date like "2024-01-31".`,
        /^\d{4}$/.test(other.sql) ? [wrapped(one, "YEAR")] : [],
      );
    }
    if (!isText(one) || !isNumber(other) || one.text !== undefined) continue;
    const quoted = [{ start: other.start, end: other.end, text: `"${other.sql}"` }];
    throw new FormulaError(
      `${nameOf(one)} holds text, which cannot be compared with a number. VALUE reads text as a number.`,
      [wrapped(one, "VALUE"), ...(isEquality && /^[\d.]+$/.test(other.sql) ? [quoted] : [])],
    );
  }
  // As in a filter, a missing value differs from any that is written out.
  const isWritten = ({ text, sql }: Term) => text !== undefined || /^[-\d.]+$/.test(sql);
  const differs = isEquality && sign !== "=" && (isWritten(left) || isWritten(right));
  const [a, b] = compared(left, right);
  return differs ? `(${a} is distinct from ${b})` : `${a} ${sign} ${b}`;
};

const join: Operator = (left, sign, right) =>
  sign.sql === "&" ? `concat(${asText(left)}, ${asText(right)})` : `${left.sql} || ${right.sql}`;

const multiply: Operator = (left, sign, right) => `${asNumber(left)} ${sign.sql} ${asNumber(right)}`;

/** Dates count in days. */
const add: Operator = (left, sign, right) => {
  if (sign.sql === "+" && isText(left) && isText(right))
    throw new FormulaError("Text is joined with &, not +.", [
      [{ start: sign.start, end: sign.end, text: "&" }],
    ]);
  if (isMoment(right) && sign.sql === "+" && isNumber(left)) return add(right, sign, left);
  if (!isMoment(left) && !isMoment(right)) return multiply(left, sign, right);
  if (isNumber(right)) {
    return left.type() === "date" && right.type() === "integer"
      ? `(${left.sql} ${sign.sql} (${right.sql})::integer)`
      : `(${left.sql} ${sign.sql} to_microseconds(((${right.sql}) * 864e8)::bigint))`;
  }
  if (sign.sql === "+" || (!isMoment(right) && right.text === undefined))
    return `${left.sql} ${sign.sql} ${right.sql}`;
  const [to, from] = [left, right].map(asMoment);
  return left.type() === "date" && right.type() === "date"
    ? `(${to} - ${from})`
    : `((epoch(${to}) - epoch(${from})) / 86400)`;
};

/** From the loosest to the tightest. */
export const OPERATORS: [signs: string[], Operator][] = [
  [["=", "<>", "!=", "<", "<=", ">", ">="], compare],
  [["&", "||"], join],
  [["+", "-"], add],
  [["*", "/", "//", "%"], multiply],
  [["^", "**"], multiply],
];
