/** What a cell's format says that its number means. */
export type Meaning =
  | { kind: "number" }
  | { kind: "date" }
  | { kind: "time" | "duration"; showsSeconds: boolean }
  /** A code such as 00501: a 0 for each digit, among the literal characters. */
  | { kind: "code"; pattern: string[] };

/** Quoted text, an escaped or a padding character, a bracket, or any one character. */
const TOKEN = /"[^"]*"|[\\_*].|\[[^\]]*\]|General|AM\/PM|A\/P|./gi;

export function meaningOf(format: string): Meaning {
  const all = format.match(TOKEN) ?? ([] as string[]);
  // The first section is for positive numbers.
  const tokens = all.includes(";") ? all.slice(0, all.indexOf(";")) : all;
  const codes = tokens.filter((token) => token.length === 1).join("");
  const elapsed = tokens.filter((token) => /^\[(h+|m+|s+)\]$/i.test(token)).join("");
  const showsSeconds = /s/i.test(codes + elapsed);
  if (elapsed) return { kind: "duration", showsSeconds };
  // Beside digits or other letters, such letters are an unquoted unit, as in `0.0 m`.
  const isMoment = !/[#?0]/.test(codes.replace(/s[.,]0+/gi, "s")) && !/[cfi-lno-qu-xz]/i.test(codes);
  if (isMoment && /[dy]|mmm/i.test(codes)) return { kind: "date" };
  if (isMoment && /[hs]/i.test(codes)) return { kind: "time", showsSeconds };
  if (isMoment && /m/i.test(codes)) return { kind: "date" };
  if (!/^[-\s/()]*0[-\s/()0]*0$/.test(codes)) return { kind: "number" };
  const pattern = tokens.filter((token) => !/^[[_*]/.test(token));
  return pattern.at(-1) === "0" ? { kind: "code", pattern } : { kind: "number" };
}

export const digitsIn = (pattern: string[]) => pattern.filter((token) => token === "0").length;

export function codeText(value: number, pattern: string[]): string {
  let left = digitsIn(pattern);
  let digits = String(value).padStart(left, "0");
  const parts = pattern.map((token) => {
    if (token !== "0") return token.replace(/^\\|^"|"$/g, "");
    // The first place takes any digits that the pattern has no room for.
    const taken = digits.slice(0, digits.length - --left);
    digits = digits.slice(taken.length);
    return taken;
  });
  return parts.join("");
}

const MS_A_DAY = 86_400_000;
const twoDigits = (number: number) => String(Math.floor(number)).padStart(2, "0");

/** Such as `09:30:00` or `36:00`. Seconds that are not zero are always written. */
export function clockText(days: number, showsSeconds: boolean): string {
  const ms = Math.round(Math.abs(days) * MS_A_DAY);
  const fraction = ms % 1000 > 0 ? `.${String(ms % 1000).padStart(3, "0")}` : "";
  const seconds = showsSeconds || ms % 60_000 > 0 ? `:${twoDigits((ms / 1000) % 60)}${fraction}` : "";
  return `${days < 0 ? "-" : ""}${twoDigits(ms / 3_600_000)}:${twoDigits((ms / 60_000) % 60)}${seconds}`;
}

const DAY_ZERO = Date.UTC(1899, 11, 30);
const DAY_ZERO_1904 = Date.UTC(1904, 0, 1);
/** Excel counts a 29 February 1900, which never was. The days before it are numbered one lower than they would be. */
const FALSE_LEAP_DAY = 60;

export const withoutMidnight = (moment: string) => moment.replace(/T00:00:00$/, "");

export function dateText(days: number, is1904: boolean): string {
  if (!is1904 && Math.floor(days) === FALSE_LEAP_DAY) return "1900-02-29";
  const zero = is1904 ? DAY_ZERO_1904 : DAY_ZERO + (days > 0 && days < FALSE_LEAP_DAY ? MS_A_DAY : 0);
  const moment = new Date(zero + Math.round(days * MS_A_DAY)).toJSON() as string | null;
  return withoutMidnight(moment?.replace(/(\.000)?Z$/, "") ?? "#NUM!");
}
