import { MICROS_A_DAY, momentOf } from "../../runtime/reading/dates";
import { numberOf } from "../../runtime/reading/numbers";
import { booleanOf } from "../../runtime/reading/words";
import { bitmap, type ColumnBuffers, setBit } from "./batch";
import { isoMoment } from "./dates";
import { memo } from "./memo";
import { MissingCodes } from "./missing-codes";
import { exactInteger, plainNumber } from "./numbers";
import type { ColumnPlan } from "./plan";
import { isPadding, textOf } from "./records";
import type { RowBatch } from "./rows";
import { plainBoolean, startsLikeNumber } from "./shapes";
import { Tally } from "./tally";

const TWO_TO_32 = 2 ** 32;

/** A value in any spelling, or undefined if it is not of the column's type. Moments are in microseconds. */
export function readText(
  text: string,
  { type, decimal, dateOrder, limits }: Pick<ColumnPlan, "type" | "decimal" | "dateOrder" | "limits">,
): number | bigint | undefined {
  if (type === "boolean") return booleanOf(text);
  if (type !== "number" && type !== "integer") return momentOf(text, dateOrder);
  const literal = numberOf(text, decimal, limits)?.literal;
  if (literal === undefined) return undefined;
  return type === "number" ? Number(literal) : exactInteger(literal);
}

/** Converts a column of any type but text. Plain numbers and ISO dates go from bytes to buffer directly. */
export class ValueConverter {
  /** The values that were not of the column's type, and became missing. */
  readonly misfits = new Tally();
  readonly codes?: MissingCodes;
  private readonly read = memo((text) => readText(text, this.plan));
  private readonly numericWords: boolean;

  constructor(
    readonly plan: ColumnPlan,
    private readonly missingWords: ReadonlySet<string>,
  ) {
    this.numericWords = [...missingWords].some(startsLikeNumber);
    if (plan.type === "integer" || plan.type === "number") this.codes = new MissingCodes(plan.missingCodes);
  }

  convert({ records, rows }: RowBatch): ColumnBuffers {
    const { bytes, firstField, starts, ends } = records;
    const { type, position } = this.plan;
    const { codes } = this;
    const isInteger = type === "integer";
    const isBoolean = type === "boolean";
    const isNumeric = !this.numericWords && (isInteger || type === "number");
    const isMoment = !this.numericWords && (type === "date" || type === "timestamp");
    const mark = this.plan.decimal.charCodeAt(0);
    const values = new Float64Array(rows.length);
    const exact = new Map<number, bigint>();
    const valid = bitmap(rows.length);
    let missing = rows.length;
    for (let i = 0; i < rows.length; i++) {
      const field = firstField[rows[i]] + position;
      if (field >= firstField[rows[i] + 1]) continue;
      let start = starts[field];
      let end = ends[field];
      while (start < end && isPadding(bytes[start])) start++;
      while (start < end && isPadding(bytes[end - 1])) end--;
      if (start === end) continue;
      let value = NaN;
      if (isNumeric) value = plainNumber(bytes, start, end, mark);
      else if (isMoment) value = isoMoment(bytes, start, end);
      else if (isBoolean) value = plainBoolean(bytes, start, end);
      if (isInteger ? Number.isSafeInteger(value) : !Number.isNaN(value)) {
        if (codes?.meansMissing(value)) continue;
        values[i] = value;
      } else {
        const text = textOf(bytes, start, end).trim();
        if (text === "" || this.missingWords.has(text)) continue;
        const read = this.read(text);
        if (read === undefined) {
          this.misfits.add(records.lines[rows[i]], text);
          continue;
        }
        if (codes?.meansMissing(Number(read))) continue;
        if (typeof read === "bigint") exact.set(i, read);
        else values[i] = read;
      }
      setBit(valid, i);
      missing--;
    }
    return { name: this.plan.name, valid, missing, ...this.pack(values, exact) };
  }

  private pack(values: Float64Array, exact: Map<number, bigint>) {
    const { type } = this.plan;
    if (type === "integer" || type === "timestamp") {
      const integers = toInt64(values);
      for (const [row, value] of exact) integers[row] = value;
      return { type, values: integers };
    }
    if (type === "date") {
      const days = new Int32Array(values.length);
      for (let i = 0; i < values.length; i++) days[i] = Math.floor(values[i] / MICROS_A_DAY);
      return { type, values: days };
    }
    if (type === "boolean") {
      const bits = bitmap(values.length);
      for (let i = 0; i < values.length; i++) if (values[i] === 1) setBit(bits, i);
      return { type, values: bits };
    }
    return { type: "number" as const, values };
  }
}

/** Writes each value as two 32-bit halves, in place: making a bigint of each costs several times more. */
function toInt64(values: Float64Array): BigInt64Array {
  const halves = new Int32Array(values.buffer);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const high = Math.floor(value / TWO_TO_32);
    halves[2 * i] = value - high * TWO_TO_32;
    halves[2 * i + 1] = high;
  }
  return new BigInt64Array(values.buffer);
}
