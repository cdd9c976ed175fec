import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../runtime/errors";
import { fixture } from "./testing/fixtures";
import { read } from "./testing/read";

const RUNS = {
  seed: Number(process.env.MODELPAD_FUZZ_SEED ?? 1),
  numRuns: Number(process.env.MODELPAD_FUZZ_RUNS ?? 80),
};

async function expectTableOrRefusal(bytes) {
  const result = await read(bytes).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (!result) return;
  expect(result.rows).toHaveLength(result.report.rowsRead);
  expect(new Set(result.names.map((name) => name.toLowerCase())).size).toBe(result.names.length);
}

const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\t\r\n\\{}[]:-.e09\0')));
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(byte, { maxLength: 2 })), {
  minLength: 1,
  maxLength: 4,
});

function mutated(content, changes) {
  const bytes = [...content];
  for (const [at, removed, added] of changes) bytes.splice(at % bytes.length, removed, ...added);
  return Uint8Array.from(bytes);
}

const delimited = [
  "titled.csv",
  "german-excel.csv",
  "money.csv",
  "ragged.csv",
  "unicode-text.txt",
  "day-first.csv",
];
const json =
  '[{"a": 1.5e3, "b": {"c": [1, null]}, "d": "2024-01-31"},\n{"a": 12345678901234567890.5, "e": "\\n"}]';

test.each([
  ["delimited text", delimited.map(fixture)],
  ["JSON", [json, `{"x": ${json}}`, '{"a": [1], "b": [2]}'].map((text) => Buffer.from(text))],
  ["older workbooks", [fixture("workbooks/meaning.xls"), fixture("workbooks/meaning.ods")]],
  ["packed formats", [fixture("formats/book.xlsx"), fixture("formats/types.parquet"), gzipSync(json)]],
])("mutated %s gives a table or a refusal", async (_, files) => {
  const file = fc
    .tuple(fc.constantFrom(...files), edits)
    .map(([content, changes]) => mutated(content, changes));
  await fc.assert(fc.asyncProperty(file, expectTableOrRefusal), RUNS);
});

test("Parquet with overwritten bytes gives a table or a refusal", async () => {
  const files = ["types", "types-spark", "codecs"].map((name) => fixture(`formats/${name}.parquet`));
  const file = fc
    .tuple(fc.constantFrom(...files), fc.nat(), byte)
    .map(([content, at, value]) => new Uint8Array(content).with(at % content.length, value));
  await fc.assert(fc.asyncProperty(file, expectTableOrRefusal), RUNS);
});

test("random bytes give a table or a refusal", async () => {
  const file = fc.array(byte, { maxLength: 200, size: "max" }).map((bytes) => Uint8Array.from(bytes));
  await fc.assert(fc.asyncProperty(file, expectTableOrRefusal), RUNS);
});

test("whatever a field holds, each line is read or accounted for", async () => {
  const junk = fc.string({ unit: fc.constantFrom(...",;\t '#\\-1a.é"), maxLength: 6 });
  const field = fc.tuple(junk, fc.constantFrom("", "", 'x"')).map((parts) => parts.join(""));
  await fc.assert(
    fc.asyncProperty(fc.array(field, { minLength: 1, maxLength: 30 }), async (fields) => {
      const { report } = await read(`id,n,x\n${fields.map((text, i) => `r${i},${i},${text}\n`).join("")}`);
      const skipped = report.skipped.reduce((sum, { count }) => sum + count, 0);
      expect(report.detected.headerRows + report.rowsRead + skipped).toBe(fields.length + 1);
    }),
    RUNS,
  );
});
