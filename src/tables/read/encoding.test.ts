import { expect, test } from "vitest";
import { read } from "./testing/read";

const bytes = (text) => Buffer.from(text, "latin1");
const inTable = (hex) => Buffer.concat([bytes("n,text\n1,"), Buffer.from(hex, "hex")]);

test.each([
  ["windows-1252", "35208020e0", "5 € à"],
  ["windows-1250", "426961b37973746f6b", "Białystok"],
  ["windows-1251", "cceef1eae2e020f1f2eeebe8f6e020d0eef1f1e8e8", "Москва столица России"],
  ["shift_jis", "938c8b9e82cd93fa967b82cc8ef1937382c582b7", "東京は日本の首都です"],
])("guesses %s and says so", async (name, hex, text) => {
  const { rows, notes } = await read(inTable(hex));
  expect(rows).toEqual([[1, text]]);
  expect(notes).toContain(name);
});

test("UTF-16 needs no byte-order mark", async () => {
  const little = Buffer.from("a,b\n1,Łódź\n", "utf16le");
  expect((await read(little)).rows).toEqual([[1, "Łódź"]]);
  expect((await read(little.swap16())).rows).toEqual([[1, "Łódź"]]);
});

test("the only accent may be in the last row", async () => {
  const { rows } = await read(bytes(`n,text\n${"1,plain text\n".repeat(250_000)}2,caf\xe9`));
  expect(rows.at(-1)).toEqual([2, "café"]);
});

test("a stray byte does not spoil a UTF-8 file, wherever chunks end", async () => {
  const { rows, notes } = await read(
    new Blob([`n,text\n${"1,東京é😀\n".repeat(250_000)}`, bytes("2,caf\xe9")]),
  );
  expect([...new Set(rows.map((row) => row[1]))]).toEqual(["東京é😀", "café"]);
  expect(notes).toContain("1 byte");
});

test("a given encoding is used, or refused if unknown", async () => {
  expect((await read(inTable("e1e2"), { encoding: "iso-8859-7" })).rows).toEqual([[1, "αβ"]]);
  await expect(read("a\n1", { encoding: "klingon" })).rejects.toThrow('"klingon" is not known');
});
