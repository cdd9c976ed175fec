export function cleanName(text: string): string {
  return text
    .normalize("NFC")
    .replace(/[\p{Cc}\ufeff\u200b]+/gu, " ")
    .replace(/\s+/g, " ")
    .trim();
}

/** Fills in empty names and numbers repeated ones. The database does not tell names apart by case. */
export function uniqueNames(written: string[]): { names: string[]; note?: string } {
  const reserved = new Set(written.map((name) => name.toLowerCase()));
  const taken = new Set<string>();
  const renamed: string[] = [];
  const names = written.map((given, i) => {
    const base = given || `column${i + 1}`;
    const isFree = (name: string) =>
      !taken.has(name.toLowerCase()) && (name === given || !reserved.has(name.toLowerCase()));
    let name = base;
    for (let suffix = 2; !isFree(name); suffix++) name = `${base}_${suffix}`;
    taken.add(name.toLowerCase());
    if (given && name !== given) renamed.push(`"${given}" to "${name}"`);
    return name;
  });
  const more = renamed.length > 5 ? ` and ${renamed.length - 5} more` : "";
  const note = `Some column names repeat, capitals aside. Renamed ${renamed.slice(0, 5).join(", ")}${more}.`;
  return { names, note: renamed.length > 0 ? note : undefined };
}
