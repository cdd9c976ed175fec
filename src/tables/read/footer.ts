import { writtenNumber } from "../../runtime/reading/numbers";
import type { Records } from "./records";
import { share } from "./sample";
import { isTyped, kindOf } from "./shapes";
import { shown } from "./tally";

const TOTAL =
  /^((grand |sub-?)?totals?|sum|summe|gesamt(summe|ergebnis)?|insgesamt|total (general|général|geral)|totale|totaal|suma|razem|итого|всего|合计|总计|合計|합계)( ?\(.*\))?:?$/i;
const SUMMARY = /^(total\b|average$|mean$|overall$|all$)/i;
const FOOTNOTE = /^(sources?\b|notes?\b|quelle\b|generated\b|exported\b|copyright\b|[*©]|\(?\d+ rows?\b)/i;
const MAX_FOOTNOTES = 20;

/** In a file separated by spaces, a footnote or a ruled line is split over several columns. */
const isSpreadNote = (cells: string[]) =>
  /^[-=_]{5,}$/.test(cells.join("")) ||
  (FOOTNOTE.test(cells.join(" ").trim()) && share(cells, (cell) => isTyped(kindOf(cell))) < 0.4);

function countFootnotes(records: Records, rows: Int32Array, isSpaced: boolean): number {
  let count = 0;
  while (count < Math.min(MAX_FOOTNOTES, rows.length - 1)) {
    const record = rows[rows.length - 1 - count];
    const cells = records.cells(record);
    const isLoneText = records.isBlank(record, 1) && kindOf(cells[0]) === "text";
    if (!isLoneText && !(isSpaced && isSpreadNote(cells))) break;
    count++;
  }
  if (count === 0) return 0;
  const lastData = rows[rows.length - 1 - count];
  if (records.isBlank(lastData, 1)) return 0;
  if (isTyped(kindOf(records.cells(lastData)[0]))) return count;
  // Under a column of text, a lone name may be a row whose other values are missing.
  for (; count > 0; count--) {
    const record = rows[rows.length - count];
    if (isSpaced && isSpreadNote(records.cells(record))) break;
    if (records.isBlank(record - 1) || FOOTNOTE.test(records.cells(record)[0])) break;
  }
  return count;
}

/** For each number in `last`, whether it is the sum of its column. Of a long file, only the end is at hand. */
function sumsAgree(last: string[], above: string[][], isWholeTable: boolean): boolean[] {
  return last.flatMap((cell, column) => {
    if (kindOf(cell) !== "number") return [];
    return ([".", ","] as const).some((mark) => {
      const valueOf = (text = "") => Number(writtenNumber(text, mark)?.literal);
      const total = valueOf(cell);
      const sum = above.reduce((sum, cells) => sum + (valueOf(cells[column]) || 0), 0);
      if (sum === 0) return false;
      return isWholeTable ? Math.abs(total - sum) <= 0.002 * Math.abs(sum) : total / sum >= 1;
    });
  });
}

/** How many of the file's last rows are footnotes or a total, and a note if one is in doubt. */
export function detectFooter(
  records: Records,
  rows: Int32Array,
  isWholeTable: boolean,
  isSpaced: boolean,
): { count: number; note?: string } {
  const count = countFootnotes(records, rows, isSpaced);
  const data = rows.subarray(0, rows.length - count);
  if (data.length < 3) return { count };
  const record = data[data.length - 1];
  const last = records.cells(record);
  const column = last.findIndex((cell) => TOTAL.test(cell) || SUMMARY.test(cell));
  const unlabelled = isWholeTable && last[0] === "" && last.every((cell) => kindOf(cell) !== "text");
  if (column < 0 && !unlabelled) return { count };

  const above = Array.from(data.subarray(0, -1), (row) => records.cells(row));
  const agree = sumsAgree(last, above, isWholeTable);
  const label = last[column] ?? "";
  const recurs = column >= 0 && above.some((cells) => cells[column] === label);
  if (column >= 0 && !recurs && agree.includes(true)) return { count: count + 1 };
  const suspect = column >= 0 ? TOTAL.test(label) || !recurs : agree.includes(true);
  if (!suspect || agree.length === 0) return { count };
  const what = `Line ${records.lines[record]}${label && ` (${shown(label)})`} may be a total`;
  const advice = recurs
    ? "So may others with that label: filter them out if they are."
    : `If it is, set the rows to drop at the end to ${count + 1}.`;
  return { count, note: `${what}, and was kept as data. ${advice}` };
}
