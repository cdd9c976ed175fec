import type { SchemaElement, SchemaTree } from "hyparquet";
import type { ColumnType } from "../../../runtime/column";
import { MAX_DECIMAL_DIGITS } from "../../convert/sql-types";
import { scaledText } from "../digits";
import type { Stored } from "../pack";

/** How the values of a Parquet field become ours. */
interface Decoding {
  type: ColumnType;
  /** For numbers that travel as text: the type to cast them to. */
  sqlType?: string;
  decode(value: unknown): Stored;
  /** Set once a value has lost something. */
  loss?: string;
}

export interface Leaf {
  path: string[];
  decoding: Decoding;
}

const NANOS_IN = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n };
const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const hex = (bytes: Uint8Array) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

/** Stands in for a `Date`, which has only milliseconds. */
export class Nanos {
  constructor(readonly count: bigint) {}

  toJSON(): string {
    return new Date(Number(this.count / 1_000_000n)).toJSON();
  }
}

function bytesText(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return `0x${hex(bytes)}`;
  }
}

function json(value: unknown): string {
  if (typeof value === "bigint") return String(value);
  if (value instanceof Uint8Array) return JSON.stringify(bytesText(value));
  if (typeof value !== "object" || value === null || "toJSON" in value) return JSON.stringify(value ?? null);
  if (Symbol.iterator in value) return `[${Array.from(value as Iterable<unknown>, json).join(",")}]`;
  return `{${Object.entries(value)
    .map(([key, item]) => `${JSON.stringify(key)}:${json(item)}`)
    .join(",")}}`;
}

const asText = (value: unknown) =>
  typeof value === "string" ? value : value instanceof Uint8Array ? bytesText(value) : json(value);

/** The shortest spelling of a 32-bit float, so that 0.1 stays 0.1. */
function shortFloat(value: number): number {
  for (let digits = 6; digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

function decimal(precision: number, scale: number): Decoding {
  const unitsOf = (value: unknown) =>
    value instanceof Uint8Array
      ? BigInt.asIntN(8 * value.length, BigInt(`0x0${hex(value)}`))
      : BigInt(value as number);
  if (!(scale >= 0 && scale <= precision && precision < 1000)) throw new Error("Invalid decimal type");
  const decode = (value: unknown) => scaledText(unitsOf(value), scale);
  if (precision > MAX_DECIMAL_DIGITS) {
    return {
      type: "text",
      decode,
      loss: `has room for more than ${MAX_DECIMAL_DIGITS} digits, so it was kept as text`,
    };
  }
  const limit = 10n ** BigInt(precision);
  return {
    type: "number",
    sqlType: `DECIMAL(${precision},${scale})`,
    decode(value) {
      const units = unitsOf(value);
      if (units >= limit || units <= -limit) throw new Error("A decimal exceeds its type");
      return scaledText(units, scale);
    },
  };
}

function timestamp(nanosInUnit: bigint): Decoding {
  if (nanosInUnit === NANOS_IN.MICROS) return { type: "timestamp", decode: (value) => value as bigint };
  if (nanosInUnit === NANOS_IN.MILLIS)
    return { type: "timestamp", decode: (value) => (value as bigint) * 1000n };
  const decoding: Decoding = {
    type: "timestamp",
    decode(value) {
      const nanos = value instanceof Nanos ? value.count : (value as bigint) * nanosInUnit;
      const rest = ((nanos % 1000n) + 1000n) % 1000n;
      if (rest > 0n) decoding.loss = "has nanoseconds, which were cut to microseconds";
      return (nanos - rest) / 1000n;
    },
  };
  return decoding;
}

function timeOfDay(nanosInUnit: bigint): Decoding {
  const decode = (value: unknown) => {
    const nanos = BigInt(value as number) * nanosInUnit;
    const fraction = `.${String(nanos % 1_000_000_000n).padStart(9, "0")}`.replace(/\.?0*$/, "");
    return new Nanos(nanos).toJSON().slice(11, 19) + fraction;
  };
  return { type: "text", decode };
}

/** For the types that the library would round. Undefined for the rest. */
function rawDecoding({
  converted_type: old,
  logical_type: logical,
  precision = 0,
  scale = 0,
}: SchemaElement) {
  if (logical?.type === "DECIMAL") return decimal(logical.precision, logical.scale);
  if (old === "DECIMAL") return decimal(precision, scale);
  if (logical?.type === "TIMESTAMP") return timestamp(NANOS_IN[logical.unit]);
  if (logical?.type === "TIME") return timeOfDay(NANOS_IN[logical.unit]);
  const unit = old?.endsWith("MILLIS") ? NANOS_IN.MILLIS : NANOS_IN.MICROS;
  if (old?.startsWith("TIMESTAMP_")) return timestamp(unit);
  if (old?.startsWith("TIME_")) return timeOfDay(unit);
  if (old === "DATE" || logical?.type === "DATE") return { type: "date", decode: Number } satisfies Decoding;
  return old === "JSON" ? ({ type: "text", decode: asText } satisfies Decoding) : undefined;
}

/** Also clears the element's annotation where we decode its values ourselves. */
function decodingOf(element: SchemaElement): Decoding {
  const raw = rawDecoding(element);
  if (raw) {
    element.converted_type = element.logical_type = undefined;
    return raw;
  }
  const { type, converted_type: old, logical_type: logical } = element;
  const same = (value: unknown) => value as Stored;
  const finite = (value: unknown) => (Number.isFinite(value) ? (value as number) : null);
  if (type === "INT96") return timestamp(1n);
  if (type === "BOOLEAN") return { type: "boolean", decode: same };
  if (old === "UINT_64" || (logical?.type === "INTEGER" && logical.bitWidth === 64 && !logical.isSigned))
    return {
      type: "integer",
      sqlType: "UBIGINT",
      decode: (value) => String(BigInt.asUintN(64, value as bigint)),
    };
  if (type === "INT32" || type === "INT64") return { type: "integer", decode: same };
  if (type === "FLOAT") return { type: "number", decode: (value) => finite(shortFloat(value as number)) };
  if (type === "DOUBLE" || logical?.type === "FLOAT16") return { type: "number", decode: finite };
  return { type: "text", decode: asText };
}

/** The columns under a field: a struct gives one for each member, and a list or a map stays JSON text. */
export function leavesOf({ element, children, path }: SchemaTree): Leaf[] {
  const isRepeated = element.repetition_type === "REPEATED";
  if (children.length === 0 && !isRepeated) return [{ path, decoding: decodingOf(element) }];
  const isStruct = !isRepeated && !element.converted_type && !element.logical_type;
  return isStruct ? children.flatMap(leavesOf) : [{ path, decoding: { type: "text", decode: json } }];
}
