import { isUtf8 } from "node:buffer";
import { randomUUID } from "node:crypto";

export type Row = (string | null)[] & {
  /** The places of the values that were not UTF-8. */
  binary?: number[];
};

/**
 * The prefix of the aliases that we add to a query. In ClickHouse an alias hides any column of the same name, so it is
 * random.
 */
export const OWN = `modelpad_${randomUUID().slice(0, 8)}_`;

/**
 * Every query ends each row with this column. ClickHouse writes a late error among the rows, and such a line can be
 * told by its lack of this column.
 */
export const ROW_END = `'.' AS ${OWN}end`;
const ROW_END_TEXT = "\t.";
const MAX_TAIL = 20_000;

const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", 0: "\0" };

/** From one character for each byte. Bytes that are not text come in hexadecimal, as they do from a Parquet file. */
function decodeRow(line: string): Row {
  const fields = line.split("\t");
  const row: Row = fields;
  for (const [at, field] of fields.entries()) {
    if (field === "\\N") row[at] = null;
    else if (/[\\\x80-\xff]/.test(field)) {
      const bytes = Buffer.from(
        field.replace(/\\([^])/g, (_, mark: string) => ESCAPES[mark] ?? mark),
        "latin1",
      );
      const isText = isUtf8(bytes);
      row[at] = isText ? bytes.toString() : `0x${bytes.toString("hex")}`;
      if (!isText) (row.binary ??= []).push(at);
    }
  }
  return row;
}

/** Batches of the rows of a TabSeparated answer. It throws whatever follows them, unless that is a row of totals. */
export async function* readRows(chunks: AsyncIterable<Buffer>, hasRowEnd = true): AsyncGenerator<Row[]> {
  const end = hasRowEnd ? ROW_END_TEXT : "";
  let rest = "";
  let tail: string | undefined;
  const isRow = (line: string) => (hasRowEnd ? line.endsWith(end) : line.includes("\t"));
  try {
    for await (const chunk of chunks) {
      const lines = chunk.toString("latin1").split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop()!;
      const rows: Row[] = [];
      for (const line of lines) {
        if (tail === undefined && isRow(line)) rows.push(decodeRow(line.slice(0, line.length - end.length)));
        else if (!isRow(line)) tail = `${tail ?? ""}${line}\n`.slice(-MAX_TAIL);
      }
      yield rows;
    }
  } catch (error) {
    // A newer server writes its error and then breaks the connection.
    if (!tail?.trim()) throw error;
  }
  const unread = `${tail ?? ""}${rest}`.trim();
  if (unread) throw new Error(Buffer.from(unread, "latin1").toString());
}
