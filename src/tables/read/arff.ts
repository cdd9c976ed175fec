import { InputError } from "../../runtime/errors";
import type { Chunk } from "./chunks";
import { cleanName } from "./names";
import type { ReadOptions } from "./options";
import type { Structure } from "./structure";

const ATTRIBUTE = /^\s*@attribute\s+(?:(["'])((?:\\.|[^\\])*?)\1|([^\s{]+))\s*(\w*)/i;
const saysSomething = (line: string) => !/^\s*(%|$)/.test(line);

/** Weka's format: a line that names each column, then `@data` and rows with commas. */
export function arffStructure(head: Chunk, fileName: string, options: ReadOptions): Structure | undefined {
  const decoder = new TextDecoder();
  if (options.skipRows !== undefined || !/^\s*[%@]/.test(decoder.decode(head.bytes.subarray(0, 200))))
    return undefined;
  const lines = decoder.decode(head.bytes).split(/\r\n?|\n/);
  const dataAt = lines.findIndex((line) => /^\s*@data\b/i.test(line));
  if (dataAt < 0 || !/^\s*@relation\b/i.test(lines.find(saysSomething)!)) return undefined;

  const attributes = lines.slice(0, dataAt).flatMap((line) => {
    const [, , quoted, bare, type] = ATTRIBUTE.exec(line) ?? [];
    return type === undefined ? [] : { name: cleanName(quoted?.replace(/\\(.)/g, "$1") ?? bare), type };
  });
  const rows = lines.slice(dataAt + 1).filter(saysSomething);
  if (/^\s*\{/.test(rows[0] ?? "") || attributes.some(({ type }) => /^relational$/i.test(type))) {
    throw new InputError(
      `"${fileName}" is a sparse or relational ARFF file, which cannot be read. Save it from Weka as CSV and use that file.`,
    );
  }
  const texts = attributes.filter(({ type }) => /^string$/i.test(type));
  const separator = [",", "\t", " "].find((each) => attributes.length > 1 && rows[0]?.includes(each)) ?? ",";
  const quote =
    rows.some((row) => /(^|[,\t])\s*"/.test(row)) && !rows.some((row) => /(^|[,\t])\s*'/.test(row))
      ? '"'
      : "'";
  return {
    dialect: {
      separator: options.separator ?? separator,
      quote: options.quote ?? quote,
      escape: options.escape ?? "backslash",
      comment: options.comment ?? "%",
    },
    layout: {
      skipRows: dataAt + 1,
      header: [],
      firstDataLine: dataAt + 2,
      names: attributes.map(({ name }) => name),
      kinds: [],
      trim: options.trim ?? true,
      quotesAll: false,
      notes: ["The names come from the file's ARFF attributes."],
    },
    options: {
      ...options,
      decimal: options.decimal ?? ".",
      missing: options.missing ?? ["?"],
      skipFooter: options.skipFooter ?? 0,
      types: { ...Object.fromEntries(texts.map(({ name }) => [name, "text" as const])), ...options.types },
    },
  };
}
