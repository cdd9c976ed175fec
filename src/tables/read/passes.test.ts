import { expect, test } from "vitest";
import { read } from "./testing/read";

// Three chunks, so that a guess can be given up on the way or only at the end.
const PADDING = "p".repeat(2000);
const ROWS = 1150;
const fileWith = (usual, odd, oddAt) =>
  `x;word;padding\n${Array.from({ length: ROWS }, (_, at) => `${at === oddAt ? odd : usual};NA;${PADDING}\n`).join("")}`;

test.each([
  ["a fraction", "7", "7.5", [7, "NA"], 7.5],
  ["a code", "7", "007", ["7", "NA"], "007"],
  ["a decimal mark", "1.234", "1.234,5", [1234, "NA"], 1234.5],
  ["a date order", "01/02/2024", "12/31/2024", ["2024-01-02", "NA"], "2024-12-31"],
  ["a word for missing", "7", "NA", [7, null], null],
  ["a slip", "7", "seven", [7, "NA"], null],
])("%s late in the file counts as it would in the first row", async (_, usual, odd, first, oddValue) => {
  const early = await read(fileWith(usual, odd, 1));
  for (const oddAt of [700, ROWS - 2]) {
    const shares = [];
    const late = await read(fileWith(usual, odd, oddAt), {}, { onProgress: (share) => shares.push(share) });
    expect(late.rows.length).toBe(ROWS);
    expect([late.rows[0].slice(0, 2), late.rows[oddAt][0]]).toEqual([first, oddValue]);
    expect(late.notes.replaceAll(`line ${oddAt + 2}`, "line 3")).toBe(early.notes);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  }
});

test("a big file is previewed before its types are known", async () => {
  const previews = [];
  const content = Buffer.from(`\ufeff${fileWith("7", "007", ROWS - 2)}`, "utf16le");
  const { types } = await read(content, {}, { onPreview: (preview) => previews.push(preview) });
  expect(previews.map(({ rows }) => rows)).toEqual([Array(10).fill([7, "NA", PADDING])]);
  expect(types[0]).toBe("text");
});
