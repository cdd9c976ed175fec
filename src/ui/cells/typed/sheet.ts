import type { TypedCell } from "../../../notebook/cells/typed";

export type Sheet = Pick<TypedCell, "columns" | "rows">;

export const MAX_ROWS = 500;
export const MAX_COLUMNS = 30;
export const HEADER = -1;

/** Spreadsheets copy tab-separated text, and quote a value that holds a tab or a line break. */
export function parseBlock(text: string): string[][] {
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n");
  const rows: string[][] = [[]];
  for (const [, quoted, bare, end] of lines.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/g)) {
    rows.at(-1)!.push(bare ?? quoted.replaceAll('""', '"'));
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

export function grown(sheet: Sheet, height: number, width: number): Sheet {
  const columns = [...sheet.columns];
  for (let number = columns.length + 1; columns.length < width; number++)
    if (!columns.some(({ name }) => name === `column${number}`)) columns.push({ name: `column${number}` });
  const rows = Array.from({ length: Math.max(height, sheet.rows.length) }, (_, row) =>
    Array.from(
      { length: Math.max(columns.length, sheet.rows[row]?.length ?? 0) },
      (_, at) => sheet.rows[row]?.[at] ?? "",
    ),
  );
  return { columns, rows };
}

/** Writes a block with its corner at a row and column, growing the sheet to fit. */
export function written(sheet: Sheet, top: number, left: number, block: string[][]): Sheet {
  const width = block.reduce((most, line) => Math.max(most, line.length), 0);
  const { columns, rows } = grown(sheet, top + block.length, left + width);
  for (const [down, line] of block.entries())
    for (const [across, text] of line.entries()) {
      const at = left + across;
      if (top + down === HEADER) columns[at] = { ...columns[at], name: text };
      else rows[top + down][at] = text;
    }
  return { columns, rows };
}
