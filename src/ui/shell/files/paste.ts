import { openFiles } from "./open-files";

/** Cells copied from a spreadsheet have tabs or, if they are one column, a table in their HTML form. */
function isTable(text: string, html: string): boolean {
  const lines = text
    .slice(0, 100_000)
    .trim()
    .split(/\r\n?|\n/);
  if (text.includes("\t")) return true;
  if (lines.length < 2) return false;
  const everyLineHas = (mark: string) => lines.slice(0, 2).every((line) => line.includes(mark));
  return /<table[\s>]/i.test(html) || [",", ";", "|"].some(everyLineHas) || /^[[{]/.test(lines[0]);
}

/** Makes a data cell of a table, or of files, pasted anywhere but in a field. */
export function openPasted(event: ClipboardEvent): void {
  const { target, clipboardData: clipboard } = event;
  const isTyping = target instanceof Element && target.closest("input, textarea, [contenteditable], dialog");
  if (!clipboard || isTyping || event.defaultPrevented) return;
  const text = clipboard.getData("text/plain");
  // Text comes first, because a spreadsheet also offers a picture of its cells as a file.
  const files = isTable(text, clipboard.getData("text/html"))
    ? [new File([text], "pasted.txt")]
    : [...clipboard.files];
  if (files.length === 0) return;
  event.preventDefault();
  void openFiles(files);
}
