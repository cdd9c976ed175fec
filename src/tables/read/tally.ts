const LINES_KEPT = 5;

/** How often something happened, with the first few lines and the first text it happened to. */
export class Tally {
  count = 0;
  readonly lines: number[] = [];
  example = "";

  add(line: number, example = ""): void {
    if (this.count++ === 0) this.example = example;
    if (this.lines.length < LINES_KEPT) this.lines.push(line);
  }

  /** `line 4`, or `lines 4, 9 and 12 more`. */
  get where(): string {
    const parts = this.lines.map(String);
    if (this.count > parts.length) parts.push(`${(this.count - parts.length).toLocaleString("en-US")} more`);
    return parts.length === 1
      ? `line ${parts[0]}`
      : `lines ${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}`;
  }
}

/** A value in quotes, cut short enough for a note. */
export function shown(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return `"${line.length > 50 ? `${[...line.slice(0, 100)].slice(0, 49).join("")}…` : line}"`;
}
