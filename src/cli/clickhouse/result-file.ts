import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { quotedList } from "../../runtime/errors";
import { DAY } from "../../runtime/forecast/times";
import { cleanName, uniqueNames } from "../../tables/read/names";
import { decimalElement, ELEMENTS } from "../../tables/write/parquet";
import type { RemoteColumn } from "./columns";
import type { Row } from "./tsv";

const VALUES_A_GROUP = 200_000;
const CHARACTERS_A_GROUP = 2 ** 23;

/** An old server writes the first day of 1970 as zeros. */
const millisOf = (text: string) =>
  text.startsWith("0000-00-00") ? 0 : Date.parse(`${text.slice(0, 10)}T${text.slice(11, 19) || "00:00:00"}Z`);

/** The digits after the point, as exactly so many. */
const fractionOf = (text: string, places: number) =>
  (text.split(".")[1] ?? "").padEnd(places, "0").slice(0, places);

/** Writes rows as a Parquet file, a row group at a time, so that they keep their types and memory stays flat. */
export class ResultFile {
  readonly #bytes = new ByteWriter();
  readonly #writer: ParquetWriter;
  readonly #names: ReturnType<typeof uniqueNames>;
  readonly #notFinite = new Set<string>();
  readonly #binary = new Set<string>();
  readonly #unsigned = new Set<number>();
  #rows: Row[] = [];
  #characters = 0;

  constructor(private readonly columns: RemoteColumn[]) {
    this.#names = uniqueNames(columns.map(({ name }) => cleanName(name)));
    const fields = columns.map(({ type, decimal }, at) => ({
      ...(decimal ? decimalElement(decimal.digits, decimal.places) : ELEMENTS[type]),
      name: this.#names.names[at],
      repetition_type: "OPTIONAL" as const,
    }));
    const schema = [{ name: "root", num_children: fields.length }, ...fields];
    this.#writer = new ParquetWriter({ writer: this.#bytes, schema, statistics: false });
  }

  #parse(text: string, at: number): unknown {
    const { name, type, decimal } = this.columns[at];
    if (decimal) return BigInt(text.split(".")[0] + fractionOf(text, decimal.places));
    switch (type) {
      case "integer": {
        const value = BigInt(text);
        if (value < 2n ** 63n) return value;
        this.#unsigned.add(at);
        return BigInt.asIntN(64, value);
      }
      case "number":
        if (Number.isFinite(Number(text))) return Number(text);
        this.#notFinite.add(name);
        return null;
      case "boolean":
        return text === "true";
      case "date":
        return millisOf(text) / DAY;
      case "timestamp":
        return BigInt(millisOf(text)) * 1000n + BigInt(fractionOf(text, 6));
      case "text":
        return text;
    }
  }

  #writeGroup() {
    const rows = this.#rows;
    [this.#rows, this.#characters] = [[], 0];
    if (rows.length === 0) return;
    const columnData = this.#names.names.map((name, at) => ({
      name,
      data: rows.map((row) => (row[at] === null ? null : this.#parse(row[at], at))),
    }));
    void this.#writer.write({ columnData, rowGroupSize: rows.length });
  }

  #take(): Uint8Array<ArrayBuffer> {
    const written = new Uint8Array(this.#bytes.getBuffer());
    this.#bytes.index = 0;
    return written;
  }

  /** Gives the next part of the file, which is mostly empty. */
  add(rows: Row[]) {
    for (const row of rows) {
      for (const at of row.binary ?? []) this.#binary.add(this.columns[at].name);
      for (const text of row) this.#characters += text?.length ?? 0;
      if (this.#rows.push(row) * row.length >= VALUES_A_GROUP || this.#characters >= CHARACTERS_A_GROUP)
        this.#writeGroup();
    }
    return this.#take();
  }

  /** Gives the last part. */
  finish() {
    this.#writeGroup();
    // A column is stored as unsigned only if one of its values needs that, since a difference of unsigned numbers
    // cannot be negative.
    for (const at of this.#unsigned) this.#writer.schema[at + 1].converted_type = "UINT_64";
    void this.#writer.finish();
    return this.#take();
  }

  get notes(): string[] {
    const notFinite = `NaN and infinities in ${quotedList([...this.#notFinite])} count as missing.`;
    const binary = `Some values in ${quotedList([...this.#binary])} are not UTF-8 text, and are given in hexadecimal. To score with them in ClickHouse, convert them in the query, as with hex().`;
    return [
      this.#names.note ?? [],
      this.#notFinite.size > 0 ? notFinite : [],
      this.#binary.size > 0 ? binary : [],
    ].flat();
  }
}
