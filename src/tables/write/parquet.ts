import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import type { ColumnType } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import { tableColumns } from "../catalog";
import { decimalSize, MAX_DECIMAL_DIGITS, type SqlColumn } from "../convert/sql-types";
import type { Database } from "../database";
import { identifier, tableRef } from "../sql/quote";
import type { TableName } from "../types";
import { windows } from "./lines";

type SchemaElement = ConstructorParameters<typeof ParquetWriter>[0]["schema"][number];

interface Encoding {
  element: Omit<SchemaElement, "name">;
  sql: string;
  /** For what SQL gives as text. */
  parse?(text: string): unknown;
}

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

export const ELEMENTS: Record<ColumnType, Encoding["element"]> = {
  integer: { type: "INT64" },
  number: { type: "DOUBLE" },
  boolean: { type: "BOOLEAN" },
  text: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  date: { type: "INT32", converted_type: "DATE" },
  timestamp: { type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: false, unit: "MICROS" } },
};

export const decimalElement = (precision: number, scale: number): Encoding["element"] => ({
  type: "FIXED_LEN_BYTE_ARRAY",
  type_length: 16,
  converted_type: "DECIMAL",
  precision,
  scale,
  logical_type: { type: "DECIMAL", precision, scale },
});

function decimal({ name }: SqlColumn, precision: number, scale: number): Encoding {
  const limit = 10n ** BigInt(precision);
  return {
    element: decimalElement(precision, scale),
    sql: `${identifier(name)}::varchar`,
    parse(text) {
      const units = BigInt(text.replace(".", ""));
      if (units > -limit && units < limit) return units;
      throw new InputError(`"${name}" holds ${text}, which is too long for Parquet. Download it as CSV.`);
    },
  };
}

function encodingOf(column: SqlColumn): Encoding {
  const { type, sqlType } = column;
  const value = identifier(column.name);
  const size = decimalSize(column);
  if (size) return decimal(column, size.digits, size.places);
  if (/HUGEINT|UBIGINT/.test(sqlType)) return decimal(column, MAX_DECIMAL_DIGITS, 0);
  const finite = (sql: string) => `case when isfinite(${value}) then ${sql} end`;
  const sql: Record<ColumnType, string> = {
    integer: `${value}::bigint`,
    number: finite(`${value}::double`),
    boolean: value,
    // As bytes, because Arrow's decoder would drop a leading byte-order mark.
    text: `encode(${value})`,
    date: finite(`(${value} - date '1970-01-01')::integer`),
    timestamp: finite(`epoch_us(${value})`),
  };
  return { element: ELEMENTS[type], sql: sql[type] };
}

/** Sums of integers are 128-bit, but nearly always fit the type that other programs expect. */
function narrowed(db: Database, name: TableName, columns: SqlColumn[]): SqlColumn[] {
  return columns.map((column) => {
    if (!/HUGEINT|UBIGINT/.test(column.sqlType)) return column;
    const value = identifier(column.name);
    const misfits = db.count(
      `select count(${value}) - count(try_cast(${value} as bigint)) from ${tableRef(name)}`,
    );
    return misfits > 0 ? column : { ...column, sqlType: "BIGINT" };
  });
}

/** In Thrift: a row count of 0, and a list of no row groups whose items have no type. */
const NO_ROW_GROUPS = [0x16, 0x00, 0x19, 0x00];
const THRIFT_STRUCT = 0x0c;

/** The library gives an empty list no type of item, and Arrow refuses that. */
function typeEmptyRowGroups(file: Uint8Array): void {
  const start = file.findLastIndex((_, at) => NO_ROW_GROUPS.every((byte, i) => file[at + i] === byte));
  if (start >= 0) file[start + NO_ROW_GROUPS.length - 1] = THRIFT_STRUCT;
}

export function writeParquet(db: Database, name: TableName): Blob {
  const columns = narrowed(db, name, tableColumns(db, name));
  const encodings = columns.map(encodingOf);
  const fields = encodings.map(({ element }, i) => ({
    ...element,
    name: columns[i].name,
    repetition_type: "OPTIONAL" as const,
  }));
  const bytes = new ByteWriter();
  const writer = new ParquetWriter({
    writer: bytes,
    schema: [{ name: "root", num_children: fields.length }, ...fields],
  });
  const list = encodings.map(({ sql }, i) => `${sql} as c${i}`).join(", ");
  for (const window of windows(db, name, columns)) {
    const rows = db.query(`select ${list} from ${window}`);
    const columnData = encodings.map(({ parse }, i) => ({
      name: columns[i].name,
      data: Array.from(rows.getChildAt(i)!, (value) =>
        value instanceof Uint8Array ? utf8.decode(value) : parse && value !== null ? parse(value) : value,
      ),
    }));
    void writer.write({ columnData, rowGroupSize: rows.numRows });
  }
  void writer.finish();
  const file = new Uint8Array(bytes.getBuffer());
  if (writer.row_groups.length === 0) typeEmptyRowGroups(file);
  return new Blob([file], { type: "application/vnd.apache.parquet" });
}
