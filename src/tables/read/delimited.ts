import { InputError } from "../../runtime/errors";
import type { Reading } from "./batch";
import { refuseKnownFormats, refuseOtherContent } from "./binary";
import { type Chunk, ChunkedFile, concatenate, firstBytesOf } from "./chunks";
import { Columns } from "./columns";
import { detectEncoding, utf8Chunks } from "./encoding";
import { checkWidth } from "./limits";
import type { LoadControl, ReadOptions } from "./options";
import { pack } from "./pack";
import { convertRows } from "./passes";
import { previewOf } from "./preview";
import { notesAndQuestions } from "./questions";
import { RowReader } from "./rows";
import { detectStructure } from "./structure";
import { ColumnSurvey } from "./survey";

const MAX_HEAD_BYTES = 40 << 20;
const HEAD_LINES = 50;
/** A smaller file is read whole about as soon. */
const PREVIEWED_FROM_BYTES = 4 << 20;

/** Enough of the file's start to hold some rows under the header, however long they are. */
async function readHead(chunks: AsyncIterable<Chunk>, skipLines: number): Promise<Chunk> {
  const parts: Uint8Array[] = [];
  let [lines, size, share] = [0, 0, 1];
  const enough = () => lines >= 2 * (skipLines + HEAD_LINES);
  for await (const chunk of chunks) {
    const { bytes } = chunk;
    parts.push(bytes);
    size += bytes.length;
    share = chunk.share;
    for (let at = 0; at < bytes.length && !enough(); at++) if (bytes[at] === 10 || bytes[at] === 13) lines++;
    if (enough() || size > MAX_HEAD_BYTES) break;
  }
  return { bytes: concatenate(parts), share };
}

function noRows(fileName: string, options: ReadOptions): InputError {
  if (options.skipRows || options.skipFooter || options.comment) {
    return new InputError(
      `No rows of "${fileName}" are left after skipping. Skip less in the reading options.`,
    );
  }
  return new InputError(`"${fileName}" is empty. Export it again, or choose another file.`);
}

/** Reads CSV and its kin, a chunk at a time. Types are decided on the whole file. */
export async function* readDelimited(
  blob: Blob,
  fileName: string,
  given: ReadOptions = {},
  { onProgress, onPreview, previewsAnySize, signal }: LoadControl = {},
): Reading {
  const firstBytes = await firstBytesOf(blob);
  refuseKnownFormats(firstBytes, fileName);
  onProgress?.(0);
  if (onPreview && (previewsAnySize || blob.size >= PREVIEWED_FROM_BYTES)) {
    const preview = await previewOf(blob, (start) =>
      readDelimited(start, fileName, { ...given, skipFooter: 0 }),
    );
    if (preview) onPreview(preview);
  }
  const file = new ChunkedFile(blob);
  const encoding = await detectEncoding(file, firstBytes, given.encoding, signal);
  const head = await readHead(utf8Chunks(file, encoding), given.skipRows ?? 0);
  if (!given.separator) refuseOtherContent(head.bytes, fileName);
  const { dialect, layout, options } = detectStructure(head, fileName, given);
  if (layout.names.length === 0) throw noRows(fileName, options);
  checkWidth(fileName, layout.names.length, "Check the separator, or swap rows and columns.");

  const surveys = layout.names.map((_, position) => new ColumnSurvey(position, options));
  const surveyed = new RowReader(dialect, layout, options);
  const columns = yield* convertRows(
    {
      surveys,
      firstPass: surveyed.batches(utf8Chunks(file, encoding)),
      secondPass: () => new RowReader(dialect, layout, options).batches(utf8Chunks(file, encoding)),
      plan: () => new Columns(surveys, layout, dialect.separator, options),
    },
    { onProgress, signal },
  );
  const isEmpty = surveyed.rowsRead === 0;
  if (isEmpty && (!layout.names.some(Boolean) || options.skipFooter)) throw noRows(fileName, options);
  if (isEmpty) yield { rowCount: 0, columns: columns.infos.map(({ name, type }) => pack(name, type, [])) };

  return {
    format: "delimited",
    detected: {
      encoding: encoding.name,
      separator: dialect.separator || undefined,
      aligned: dialect.columnStarts && true,
      quote: dialect.quote,
      escape: dialect.escape,
      comment:
        options.comment ??
        (surveyed.skipped.comment.count > 0 ? dialect.comment || (layout.commentMark ?? "#") : undefined),
      skipRows: layout.skipRows,
      headerRows: layout.header.length || (layout.names.some(Boolean) ? undefined : 0),
      skipFooter: surveyed.skipped.footer.count,
      trim: layout.trim,
      ...columns.detected(),
    },
    columns: columns.infos,
    readings: columns.readings(),
    casts: columns.decimals.map(({ cast }) => cast),
    rowsRead: surveyed.rowsRead,
    skipped: surveyed.skippedRows(),
    ...notesAndQuestions([
      ...(encoding.note ? [encoding.note] : []),
      ...(isEmpty ? ["The file has a header but no rows. If that line is data, set header rows to 0."] : []),
      ...layout.notes,
      ...surveyed.notes(),
      ...columns.notes(),
    ]),
  };
}
