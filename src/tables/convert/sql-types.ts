import type { ColumnInfo, ColumnType } from "../../runtime/column";
import { plainIdentifier } from "../sql/quote";

export interface SqlColumn extends ColumnInfo {
  /** DuckDB's name for the type, such as `DECIMAL(18,3)`. */
  sqlType: string;
}

/** Which of our six types holds a DuckDB type. Lists, structs, times of day, intervals and the like become text. */
export function columnType(sqlType: string): ColumnType {
  if (/^U?(TINYINT|SMALLINT|INTEGER|BIGINT|HUGEINT)$/.test(sqlType)) return "integer";
  if (/^(DOUBLE|FLOAT|DECIMAL\(\d+,\d+\))$/.test(sqlType)) return "number";
  if (/^TIMESTAMP(_S|_MS|_NS| WITH TIME ZONE)?$/.test(sqlType)) return "timestamp";
  if (sqlType === "BOOLEAN") return "boolean";
  return sqlType === "DATE" ? "date" : "text";
}

export const MAX_DECIMAL_DIGITS = 38;

export function decimalSize({ sqlType }: SqlColumn): { digits: number; places: number } | undefined {
  const match = /^DECIMAL\((\d+),(\d+)\)$/.exec(sqlType);
  return match ? { digits: Number(match[1]), places: Number(match[2]) } : undefined;
}

const family = (type: ColumnType) => (type === "integer" ? "number" : type === "timestamp" ? "date" : type);

/** Whether values of the two types can be matched with each other. */
export const comparableTypes = (a: ColumnType, b: ColumnType) => family(a) === family(b);

function storageCast({ type, sqlType }: SqlColumn): string | undefined {
  // A 32-bit float is cast by way of text, so that 0.1 stays 0.1 and does not become 0.10000000149.
  if (sqlType === "FLOAT") return "::varchar::double";
  if (type === "text" && sqlType !== "VARCHAR") return "::varchar";
  if (type === "timestamp" && sqlType !== "TIMESTAMP") return "::timestamp";
  return undefined;
}

/** `sql` with its columns in types that we store. Integers and decimals stay exact. */
export function storableQuery(sql: string, columns: SqlColumn[]): string {
  const casts = columns.flatMap((column) => {
    const [name, cast] = [plainIdentifier(column.name), storageCast(column)];
    return cast ? [`${name}${cast} as ${name}`] : [];
  });
  return casts.length > 0 ? `select * replace (${casts.join(", ")})\nfrom (${sql})` : sql;
}

/** SQL for a value as a `Column` holds it: text, or else a double. */
export function columnarSql(value: string, type: ColumnType): string {
  if (type === "text") return `${value}::varchar`;
  return type === "date" || type === "timestamp"
    ? `epoch_ms(${value}::timestamp)::double`
    : `${value}::double`;
}

/** SQL for a value as text, with all of its digits. Infinities and NaN are missing, as everywhere. */
export function textSql(value: string, { type, sqlType }: SqlColumn): string {
  if (sqlType === "DOUBLE") return `case when isfinite(${value}) then ${value}::varchar end`;
  if (type === "timestamp") return `replace(${value}::varchar, ' ', 'T')`;
  return `${value}::varchar`;
}
