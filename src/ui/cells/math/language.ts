import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { StreamLanguage } from "@codemirror/language";
import { FUNCTION_LIST } from "../../../math/catalog";
import { scanNames, writtenName } from "../../../math/syntax/mentions";
import { sameName } from "../../../notebook/names";
import type { TableInfo } from "../../../tables/types";
import type { CodeLanguage } from "../../widgets/CodeEditor";

const FUNCTIONS: Completion[] = FUNCTION_LIST.map(({ name, parameters }) => ({
  label: name,
  detail: `(${parameters})`,
}));

export const writtenTable = (name: string) => name.split(".").map(writtenName).join(".");

function complete(
  { state, pos, explicit }: CompletionContext,
  tables: readonly TableInfo[],
): CompletionResult | null {
  const before = state.sliceDoc(state.doc.lineAt(pos).from, pos);
  if (before.includes("#")) return null;
  if (before.split('"').length % 2 === 0) {
    const { cell, part } =
      scanNames(state.sliceDoc(0, pos)).mentions.findLast(({ cell }) =>
        tables.some(({ name }) => sameName(name.split(".")[0], cell.text)),
      ) ?? {};
    const table = tables.find(({ name }) =>
      sameName(name, part ? `${cell?.text}.${part}` : (cell?.text ?? "")),
    );
    const options = table?.columns.map(({ name, type }) => ({
      label: name,
      apply: name.replaceAll('"', '""'),
      detail: type,
    }));
    return options ? { from: pos - before.length + before.lastIndexOf('"') + 1, options } : null;
  }
  const typed = /(?<![\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_.]*$/u.exec(before)?.[0] ?? "";
  const options = [
    ...[...scanNames(state.sliceDoc(0, pos)).defined].map((label) => ({ label, boost: 20 })),
    ...tables.map(({ name }) => ({ label: name, apply: writtenTable(name), detail: "table", boost: 10 })),
    ...FUNCTIONS,
  ];
  // A whole word closes the list, so that Enter starts a new line. One letter is mostly a variable.
  const isDone = typed.length < 2 || typed === "pi" || options.some(({ label }) => label === typed);
  return isDone && !explicit ? null : { from: pos - typed.length, options };
}

const highlighting = StreamLanguage.define({
  // An apostrophe transposes, so it must not be closed like a quote.
  languageData: { closeBrackets: { brackets: ["(", "[", '"'] } },
  token(stream) {
    if (stream.match(/^#.*/)) return "comment";
    if (stream.match(/^"[^"]*"?/)) return "string";
    if (stream.match(/^\d+\.?\d*(e[-+]?\d+)?i?/i)) return "number";
    if (stream.match(/^[\p{L}_][\p{L}\p{N}_]*/u)) return stream.peek() === "(" ? "keyword" : null;
    stream.next();
    return null;
  },
});

export const mathLanguage: CodeLanguage = { highlighting, complete };
