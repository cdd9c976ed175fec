import type { ColumnType } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import { MOMENTS, NUMBERS } from "../steps/find-column";
import type { StepKind } from "../steps/registry";

export interface Span {
  start: number;
  end: number;
}

/** A part of a formula, in SQL, and where it was written. */
export interface Term extends Span {
  sql: string;
  /** Asked of DuckDB. Unknown for a part that cannot stand alone. */
  type(): ColumnType | undefined;
  /** What it says, if it is written-out text. */
  text?: string;
  /** Whether that text is in double quotes, as only a spreadsheet has it. */
  ignoresCase?: boolean;
  /** Its name, if it is a column. */
  column?: string;
}

/** Text to put in the place of a stretch of the formula. */
export type Edit = Span & { text: string };

export class FormulaError extends InputError {
  constructor(
    message: string,
    /** Each is one way to correct the formula. */
    readonly corrections: Edit[][] = [],
    /** The step that does what the formula tried. */
    readonly step?: StepKind,
  ) {
    super(message);
  }
}

export interface SheetFunction {
  /** Its arguments, for messages. `[x]` may be left out, and `…` stands for any more. */
  takes: string;
  sql(...args: Term[]): string;
  /** What it does here that SQL's function of its name does not. */
  differs?(...args: Term[]): string | undefined;
  /** Whether SQL has a function of its name that takes other arguments. */
  alsoSql?: true;
}

export const isNumber = (term: Term) => NUMBERS.includes(term.type()!);
export const isMoment = (term: Term) => MOMENTS.includes(term.type()!);

/** As a spreadsheet shows it: 3 and not 3.0, and a date without a midnight. */
export function asText(term: Term): string {
  switch (term.type()) {
    case "number":
      return `printf('%.15g', (${term.sql})::double)`;
    case "boolean":
      return `upper((${term.sql})::varchar)`;
    case "timestamp":
      return `replace((${term.sql})::varchar, ' 00:00:00', '')`;
    case "integer":
    case "date":
      return `(${term.sql})::varchar`;
    default:
      return term.sql;
  }
}

/** True counts as 1. Text must be turned into a number on purpose. */
export function asNumber(term: Term): string {
  if (term.type() === "boolean") return `(${term.sql})::integer`;
  if (term.type() !== "text") return `(${term.sql})`;
  if (term.text?.trim() && Number.isFinite(Number(term.text))) return `(${Number(term.text)})`;
  if (term.text !== undefined) throw new FormulaError(`"${term.text}" is text, where a number is needed.`);
  throw new FormulaError(
    `${nameOf(term)} holds text, where a number is needed. VALUE reads text as a number, and gives a missing value where it is none.`,
    [wrapped(term, "VALUE")],
  );
}

export const asWhole = (term: Term) =>
  /^\d+$/.test(term.sql) ? term.sql : `trunc(${asNumber(term)})::integer`;

export function asMoment(term: Term): string {
  if (term.text !== undefined) {
    if (/^\d{4}-\d\d?-\d\d?([ T]\d.*)?$/.test(term.text))
      return `${term.sql}::${term.text.length > 10 ? "timestamp" : "date"}`;
    const [, a, b, year] = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4})$/.exec(term.text) ?? [];
    const readings = new Set(
      [
        [a, b],
        [b, a],
      ]
        .filter(([month]) => Number(month) <= 12)
        .map((parts) => [year, ...parts.map((part) => part.padStart(2, "0"))].join("-")),
    );
    throw new FormulaError(
      `Write the date "${term.text}" as year, month and day, like "2024-01-31".`,
      [...readings].map((date) => [{ start: term.start, end: term.end, text: `"${date}"` }]),
    );
  }
  if (term.type() === undefined || isMoment(term)) return `(${term.sql})`;
  throw new FormulaError(
    `${nameOf(term)} holds no dates, where a date is needed. Make it a date with a Change type step first.`,
  );
}

export const blankSql = (term: Term) =>
  term.type() === "text" ? `(coalesce(${term.sql}, '') = '')` : `((${term.sql}) is null)`;

function comparedWith(term: Term, other: Term): string {
  // SQL would give written-out text the other's type, and so round "1.5" or cut off a time.
  if (term.text !== undefined && isNumber(other)) return asNumber(term);
  if (term.text !== undefined && isMoment(other)) return asMoment(term);
  // LEN(x) = 0 is a usual way to ask for blanks.
  return term.sql.startsWith("length(") ? `coalesce(${term.sql}, 0)` : term.sql;
}

/** Two terms, ready to be compared. */
export function compared(left: Term, right: Term): [string, string] {
  const folds = (left.ignoresCase || right.ignoresCase) && left.type() === "text" && right.type() === "text";
  return folds
    ? [`lower(${left.sql})`, `lower(${right.sql})`]
    : [comparedWith(left, right), comparedWith(right, left)];
}

export const nameOf = ({ column }: Term) => (column ? `"${column}"` : "A part of the formula");

export const wrapped = ({ start, end }: Span, call: string): Edit[] => [
  { start, end: start, text: `${call}(` },
  { start: end, end, text: ")" },
];

/** Results that must share a column. Among numbers or dates "" is missing, and any other text makes all text. */
export function alike(terms: Term[]): string[] {
  const telling = terms.filter(({ text, sql }) => text !== "" && sql.toLowerCase() !== "null");
  const isText = telling.length === 0 || telling.some((term) => term.type() === "text");
  return terms.map((term) => (isText ? asText(term) : term.text === "" ? "null" : term.sql));
}
