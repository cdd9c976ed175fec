import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../runtime/errors";
import { read, readColumn } from "./testing/read";
import { Tokenizer } from "./tokenizer";

const runs = { seed: 1, numRuns: 300 };
const soup = (...parts) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 60, size: "max" }).map((all) => all.join(""));
const MARKS = [",", ";", "\t", " ", '"', '""', "\\", "\n", "\r", "\r\n", "#", "a", "é", "1"];
const moment = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });

test("a written table reads back equal, with its dialect detected", async () => {
  const row = fc.tuple(
    fc
      .bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })
      .map((n) => (Number.isSafeInteger(Number(n)) ? Number(n) : String(n))),
    fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((x) => x + 0),
    fc.option(soup(...MARKS).map((text) => `x${text}`)),
    fc.option(fc.boolean()),
    fc.option(moment.map((date) => date.toISOString().slice(0, 10))),
  );
  const dialect = [
    fc.constantFrom(",", ";", "\t", "|"),
    fc.constantFrom("\n", "\r\n", "\r"),
    fc.constantFrom("utf8", "utf16le"),
  ];
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1 }), ...dialect, async (rows, separator, end, encoding) => {
      const field = (value, at) => (at === 2 && value ? `"${value.replaceAll('"', '""')}"` : (value ?? ""));
      const lines = [["id", "x", "text", "ok", "day"], ...rows].map((row) => row.map(field).join(separator));
      expect((await read(Buffer.from(`\ufeff${lines.join(end)}`, encoding))).rows).toEqual(rows);
    }),
    runs,
  );
});

test("decimals are rounded as JavaScript rounds them", async () => {
  const written = fc.stringMatching(/^-?[1-9]\d{0,18}\.\d{1,24}$/);
  await fc.assert(
    fc.asyncProperty(fc.array(written, { minLength: 1 }), async (texts) => {
      expect((await readColumn(texts)).values).toEqual(texts.map(Number));
    }),
    runs,
  );
});

test("timestamps agree with JavaScript's calendar", async () => {
  const texts = fc.sample(moment, runs).map((date) => new Date(date.setUTCMilliseconds(0)).toISOString());
  expect((await readColumn(texts)).values).toEqual(texts.map((text) => text.slice(0, 19)));
});

test("where chunks end makes no difference", () => {
  const dialects = fc.record({
    separator: fc.constantFrom(",", " ", ""),
    quote: fc.constant('"'),
    escape: fc.constantFrom("doubled", "backslash"),
    comment: fc.constantFrom("", "#a"),
  });
  const split = (bytes, dialect, size) => {
    const tokenizer = new Tokenizer(dialect);
    const found = [];
    for (let at = 0; at < bytes.length; at += size) {
      const records = tokenizer.push(bytes.subarray(at, at + size), at + size >= bytes.length);
      for (let r = 0; r < records.count; r++) found.push([records.lines[r], ...records.cells(r)]);
    }
    return found;
  };
  fc.assert(
    fc.property(soup(...MARKS), dialects, fc.integer({ min: 1, max: 9 }), (text, dialect, size) => {
      const bytes = new TextEncoder().encode(text);
      expect(split(bytes, dialect, size)).toEqual(split(bytes, dialect, 1000));
    }),
    { ...runs, numRuns: 1000 },
  );
});

test("any input gives a well-formed table or a message", async () => {
  const text = soup(
    ...MARKS,
    ",",
    "\n",
    "2",
    ".",
    "-",
    "%",
    "$",
    "NA",
    "Total",
    "01/02/03",
    "\0",
    "sep=",
    "A",
    "kg",
  );
  await fc.assert(
    fc.asyncProperty(fc.oneof(text, text, fc.uint8Array({ maxLength: 60 })), async (content) => {
      const result = await read(content).catch((error) => error);
      if (result instanceof Error) return void expect(result).toBeInstanceOf(InputError);
      expect(result.rows).toHaveLength(result.report.rowsRead);
      expect(new Set(result.names.map((name) => name.toLowerCase())).size).toBe(result.names.length);
    }),
    { ...runs, numRuns: 1000 },
  );
});
