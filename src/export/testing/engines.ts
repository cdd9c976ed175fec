import { startClickHouse } from "../../../scripts/clickhouse.js";
import { startPostgres } from "../../../scripts/postgres.js";
import { columnLength, valueAt } from "../../runtime/column";
import { identifier, literal } from "../../tables/sql/quote";
import { testDatabase } from "../../tables/testing/database";

/** No answer may depend on the server's zone. */
const timezone = "Asia/Kolkata";

const rowsOf = (columns, write) =>
  Array.from({ length: columnLength(columns[0]) }, (_, row) => columns.map((column) => write(column, row)));

/** A table that DuckDB and PostgreSQL both take. Values go as text, so that no number is rounded on the way. */
function createTable(name, columns) {
  const typeOf = ({ type, sqlType }) => sqlType ?? { integer: "bigint", number: "float8" }[type] ?? type;
  const rows = rowsOf(columns, (column, row) => {
    const value = column.values?.[row] === Infinity ? "Infinity" : valueAt(column, row);
    return literal(value === null ? null : String(value));
  });
  return `DROP TABLE IF EXISTS ${identifier(name)};
    CREATE TABLE ${identifier(name)} (${columns.map((each) => `${identifier(each.name)} ${typeOf(each)}`)});
    INSERT INTO ${identifier(name)} VALUES ${rows.map((row) => `(${row})`)};`;
}

function parseCsv(text) {
  const rows = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\n]*))([,\n])/g)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === "\n") rows.push([]);
  }
  return { names: rows[0], rows: rows.slice(1, -1) };
}

const CLICKHOUSE_TYPES = {
  integer: ["Int64", (value) => BigInt64Array.of(BigInt(value))],
  number: ["Float64", (value) => Float64Array.of(value)],
  boolean: ["UInt8", (value) => Uint8Array.of(value)],
  date: ["Date", (value) => Uint16Array.of(value / 86_400_000)],
  timestamp: ["DateTime", (value) => Uint32Array.of(value / 1000)],
  text: ["String"],
};

const varint = (count) => (count < 128 ? [count] : [128 + (count % 128), ...varint(count >> 7)]);

/** As RowBinary, since ClickHouse may read a number in text as its neighbour. */
export function clickHouseTable(name, columns) {
  const quote = (text) => `\`${text.replace(/[\\`]/g, "\\$&")}\``;
  const fields = columns.map((each) => `${quote(each.name)} Nullable(${CLICKHOUSE_TYPES[each.type][0]})`);
  const cells = rowsOf(columns, (column, row) => {
    const value = column.type === "text" ? column.levels[column.codes[row]] : column.values[row];
    if (value === undefined || Number.isNaN(value)) return Buffer.of(1);
    if (column.type !== "text")
      return Buffer.concat([Buffer.of(0), Buffer.from(CLICKHOUSE_TYPES[column.type][1](value).buffer)]);
    return Buffer.concat([Buffer.of(0, ...varint(Buffer.byteLength(value))), Buffer.from(value)]);
  });
  return { table: quote(name), fields: fields.join(), data: Buffer.concat(cells.flat()) };
}

/** With no other settings than the export asks for. */
export async function runInClickHouse(url, { sql, limits }) {
  const settings = new URLSearchParams({
    ...limits,
    default_format: "CSVWithNames",
    wait_end_of_query: 1,
  });
  const response = await fetch(`${url}/?${settings}`, { method: "POST", body: sql });
  const text = await response.text();
  if (!response.ok) throw new Error(text.slice(0, 2000));
  return parseCsv(text);
}

/** Each starts an engine that can `load` columns as a table, and `run` an export to get its `names` and `rows`. */
export const engines = {
  async duckdb() {
    const db = await testDatabase();
    return {
      load: async (name, columns) => db.run(createTable(name, columns)),
      async run({ sql }) {
        const result = db.query(sql);
        const names = result.schema.fields.map(({ name }) => name);
        const columns = names.map((_, at) => [...result.getChildAt(at)]);
        return { names, rows: columns[0].map((_, row) => columns.map((column) => column[row])) };
      },
      stop() {},
    };
  },

  async postgres() {
    const { query, stop } = await startPostgres({ timezone });
    return {
      load: (name, columns) => query(createTable(name, columns)),
      run: async ({ sql }) => parseCsv(await query(sql)),
      stop,
    };
  },

  async clickhouse() {
    const { url, query, stop } = await startClickHouse({ timezone });
    return {
      async load(name, columns) {
        const { table, fields, data } = clickHouseTable(name, columns);
        await query(`DROP TABLE IF EXISTS ${table}`);
        await query(`CREATE TABLE ${table} (${fields}) ENGINE = TinyLog`);
        await query(`INSERT INTO ${table} FORMAT RowBinary`, data);
      },
      run: (written) => runInClickHouse(url, written),
      stop,
    };
  },
};
