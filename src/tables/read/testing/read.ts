import { readFile } from "../formats";

const bit = (bits, i) => (bits[i >> 3] >> (i & 7)) & 1;
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function valueOf(column, i) {
  if (!bit(column.valid, i)) return null;
  const value = column.values[i];
  switch (column.type) {
    case "text":
      return decoder.decode(column.values.subarray(column.offsets[i], column.offsets[i + 1]));
    case "boolean":
      return bit(column.values, i) === 1;
    case "integer":
      return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    case "date":
      return new Date(value * 86_400_000).toJSON()?.slice(0, 10);
    case "timestamp":
      return new Date(Number(value / 1000n)).toJSON()?.replace(/(\.000)?Z$/, "");
    default:
      return value;
  }
}

/** Reads text or bytes into plain rows, without a database. */
export async function read(content, options = {}, control = {}) {
  const reading = readFile(new Blob([content]), "test.csv", options, control);
  const rows = [];
  for (;;) {
    const { done, value } = await reading.next();
    if (done) {
      const names = value.columns.map(({ name }) => name);
      const types = value.columns.map(({ type }) => type);
      // Exact numbers come as text. Here they become doubles; the database would keep their digits.
      for (const at of (value.casts ?? []).map(({ name }) => names.indexOf(name)))
        for (const row of rows) row[at] &&= Number(row[at]);
      return { names, types, rows, notes: value.notes.join("\n"), report: value };
    }
    if (value.startsOver) rows.length = 0;
    for (let i = 0; i < value.rowCount; i++) rows.push(value.columns.map((column) => valueOf(column, i)));
  }
}

/** Names and rows as `a|b / 1|2`, short enough to compare at a glance. */
export const outline = ({ names, rows }) => [names, ...rows].map((row) => row.join("|")).join(" / ");

/** Reads values as one column of a tab-separated file. */
export async function readColumn(values, options = {}) {
  const { types, rows, notes } = await read(
    `id\tx\n${values.map((x, i) => `${i}\t${x}\n`).join("")}`,
    options,
  );
  return { type: types[1], values: rows.map((row) => row[1]), notes };
}
