import { findAlignedTable } from "./aligned";
import { arffStructure } from "./arff";
import type { Chunk } from "./chunks";
import { declaredSeparator, detectDialect } from "./dialect";
import { detectLayout, type Layout } from "./layout";
import type { ReadOptions } from "./options";
import { findPreamble } from "./preamble";
import { firstLines, sampleRows } from "./sample";
import type { Dialect } from "./tokenizer";

export interface Structure {
  dialect: Dialect;
  layout: Layout;
  /** The user's options, over those that the format implies. */
  options: ReadOptions;
}

/** Works out from a file's start where its table begins, how rows are split and what the columns are called. */
export function detectStructure(head: Chunk, fileName: string, options: ReadOptions): Structure {
  const arff = arffStructure(head, fileName, options);
  if (arff) return arff;

  const maySkip = options.skipRows === undefined;
  const declared = declaredSeparator(head);
  const separator = options.separator ?? declared;
  const skipped = Math.max(options.skipRows ?? 0, declared ? 1 : 0);
  const lines = firstLines(head, skipped);
  const preamble = findPreamble(maySkip ? lines : [], separator, options.comment);
  let above = preamble.lines;
  let dialect = detectDialect(head, { ...options, separator }, skipped + above);

  const aligned =
    (options.aligned ?? separator === undefined) &&
    findAlignedTable(lines.slice(preamble.comments), dialect.separator, options.aligned);
  if (aligned) {
    dialect = { ...dialect, separator: " ", columnStarts: aligned.columnStarts };
    // In a file separated by spaces, the last comment may be the header.
    const keepsComment = !aligned.columnStarts && aligned.top === 0 && above < preamble.comments;
    if (maySkip && !keepsComment) above = preamble.comments + aligned.top;
  }
  const sample = sampleRows(head, dialect, skipped + above);
  // In a file separated by spaces, the comment mark before a header is read as a field of its own.
  const [first, second] = sample;
  if (
    dialect.separator === " " &&
    second &&
    first.cells[0] === preamble.mark &&
    first.filled - 1 === second.filled
  ) {
    sample[0] = {
      ...first,
      cells: first.cells.slice(1),
      fields: first.fields.slice(1),
      filled: second.filled,
    };
  }
  return { dialect, layout: { ...detectLayout(sample, options), commentMark: preamble.mark }, options };
}
