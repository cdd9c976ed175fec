import { InputError, quotedList } from "../../../runtime/errors";
import { pause, type Reading } from "../batch";
import { ChunkedFile, firstBytesOf } from "../chunks";
import { detectEncoding, utf8Chunks } from "../encoding";
import { cleanName, uniqueNames } from "../names";
import type { LoadControl, Question, ReadOptions } from "../options";
import { notesAndQuestions } from "../questions";
import { absentTypeNotes } from "../retype";
import { JsonColumn } from "./column";
import { findRows, type FoundRows } from "./find-rows";
import { flatten } from "./flatten";
import { type Json, JsonParser, Members } from "./parse";

const MAX_MB = 300;
const PARSING_SHARE = 0.6;
const CHARACTERS_A_TURN = 2_000_000;
const VALUES_A_BATCH = 250_000;

/** The values at the top of the text: one for a JSON document, and one a line for JSON Lines. */
async function parseAll(text: string, fileName: string, control: LoadControl): Promise<Json[]> {
  const parser = new JsonParser(text, fileName);
  const documents: Json[] = [];
  let due = CHARACTERS_A_TURN;
  function turn() {
    due = parser.at + CHARACTERS_A_TURN;
    return pause(control, (PARSING_SHARE * parser.at) / text.length);
  }
  while (parser.peek() !== undefined) {
    if (parser.take("[")) {
      const items: Json[] = [];
      for (let more = !parser.take("]"); more; more = parser.more("]")) {
        items.push(parser.value(1));
        if (parser.at > due) await turn();
      }
      documents.push(items);
    } else documents.push(parser.value());
    if (parser.at > due) await turn();
  }
  return documents;
}

/** Whether the first of some rows that are arrays holds names. */
function hasHeader(rows: Json[]): boolean {
  const [first] = rows;
  if (!Array.isArray(first) || !first.every((name) => typeof name === "string")) return false;
  const recurs = (row: Json) => Array.isArray(row) && row.some((value, i) => value === first[i]);
  return new Set(first).size === first.length && !rows.slice(1, 50).some(recurs);
}

export async function* readJson(
  blob: Blob,
  fileName: string,
  options: ReadOptions,
  control: LoadControl,
): Reading {
  if (blob.size > MAX_MB * 1e6) {
    throw new InputError(
      `"${fileName}" is over ${MAX_MB} MB, the limit for JSON. Export it as CSV or Parquet, or split it.`,
    );
  }
  const file = new ChunkedFile(blob);
  const encoding = await detectEncoding(file, await firstBytesOf(blob), options.encoding, control.signal);
  const decoder = new TextDecoder();
  let text = "";
  for await (const { bytes, share } of utf8Chunks(file, encoding))
    text += decoder.decode(bytes, { stream: share < 1 });

  const documents = await parseAll(text, fileName, control);
  const [first] = documents;
  const isLines =
    documents.length > 1 || (first instanceof Members && /\.(ndjson|jsonl)(\.gz)?$/i.test(fileName));
  let found: FoundRows = { rows: !isLines && Array.isArray(first) ? first : documents };
  if (!isLines && first instanceof Members) found = findRows(first, fileName, options.sheet);
  const { sheet, sheets = [] } = found;
  const notes: (string | Question)[] = encoding.note ? [encoding.note] : [];
  if (sheet !== undefined && options.sheet === undefined) {
    const others = sheets.filter((other) => other !== sheet);
    notes.push(
      `Read the list "${sheet}" and left out ${others.length > 0 ? `the rest, which holds ${quotedList(others)}` : "what surrounds it"}.`,
    );
  }

  let { rows, names: given = [] } = found;
  let headerRows: number | undefined;
  if (!found.names && Array.isArray(rows[0])) {
    headerRows = Math.min(1, options.headerRows ?? Number(hasHeader(rows)));
    if (headerRows > 0)
      [given, rows] = [rows[0].map((name) => (typeof name === "object" ? "" : String(name))), rows.slice(1)];
    if (options.headerRows === undefined) {
      notes.push(
        `The first row was read as ${headerRows ? "names" : "data"}. If that is wrong, set header rows to ${1 - headerRows}.`,
      );
    }
  }
  const flat = flatten(rows, given, fileName);
  if (flat.length === 0)
    throw new InputError(`"${fileName}" is JSON without any values. Export it again with its data.`);
  const { names, note } = uniqueNames(flat.map(({ name }) => cleanName(name)));
  const columns = flat.map(({ values }, i) => new JsonColumn(names[i], values, options));

  const step = Math.ceil(VALUES_A_BATCH / columns.length);
  for (let start = 0; start === 0 || start < rows.length; start += step) {
    const end = Math.min(rows.length, start + step);
    yield { rowCount: end - start, columns: columns.map((column) => column.convert(start, end)) };
    await pause(control, end === rows.length ? 1 : PARSING_SHARE + ((1 - PARSING_SHARE) * end) / rows.length);
  }
  return {
    format: isLines ? "json-lines" : "json",
    detected: { encoding: encoding.name, sheet, headerRows },
    sheets,
    columns: columns.map(({ name, type }) => ({ name, type })),
    casts: columns.flatMap(({ width }) => width?.cast ?? []),
    rowsRead: rows.length,
    skipped: [],
    ...notesAndQuestions([
      ...notes,
      ...(note ? [note] : []),
      ...absentTypeNotes(options, names),
      ...columns.flatMap((column) => column.notes()),
    ]),
  };
}
