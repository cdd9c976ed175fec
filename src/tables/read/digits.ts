import { MAX_DECIMAL_DIGITS } from "../convert/sql-types";
import type { ReadReport } from "./options";

/** A literal as 0.DIGITS × 10^point, without zeros at either end. */
function significand(literal: string): { digits: string; point: number } {
  const [, whole, fraction = "", exponent = 0] = /^-?(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?/i.exec(literal)!;
  const all = whole + fraction;
  const first = all.search(/[1-9]/);
  if (first < 0) return { digits: "", point: 0 };
  let end = all.length;
  while (all[end - 1] === "0") end--;
  return { digits: all.slice(first, end), point: whole.length - first + Number(exponent) };
}

/** Whether the nearest double prints as this number again. */
export function survivesAsDouble(literal: string): boolean {
  return literal.length <= 15 || significand(literal).digits === significand(String(Number(literal))).digits;
}

/** Whether a double would lose digits. `0.10000000000000001` loses none: it is a double, printed at length. */
export function exceedsDouble(literal: string): boolean {
  if (survivesAsDouble(literal)) return false;
  const { digits } = significand(literal);
  return (
    digits.length > 100 || significand(Number(literal).toPrecision(digits.length || 1)).digits !== digits
  );
}

/** An integer count of 10^-scale, written with a point. */
export function scaledText(units: bigint, scale: number): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, "0");
  const point = digits.length - scale;
  return `${units < 0n ? "-" : ""}${digits.slice(0, point)}${scale > 0 ? "." : ""}${digits.slice(point)}`;
}

/** Measures a column of long numbers as they go into the database as text, to choose the type they end in. */
export class DecimalWidth {
  private whole = 0;
  private scale = 0;
  private isNeeded = false;

  constructor(private readonly name: string) {}

  /** Returns the literal in a spelling that DuckDB casts exactly. */
  add(literal: string): string {
    const { digits, point } = significand(literal);
    this.isNeeded ||= exceedsDouble(literal);
    this.whole = Math.max(this.whole, point);
    this.scale = Math.max(this.scale, digits.length - point);
    if (!this.fits) return literal;
    const units = BigInt(digits.padEnd(Math.max(0, point), "0"));
    return scaledText(literal[0] === "-" ? -units : units, Math.max(0, digits.length - point));
  }

  private get fits(): boolean {
    return this.whole + this.scale <= MAX_DECIMAL_DIGITS;
  }

  get cast(): NonNullable<ReadReport["casts"]>[number] {
    return {
      name: this.name,
      sqlType: this.isNeeded && this.fits ? `DECIMAL(${MAX_DECIMAL_DIGITS},${this.scale})` : "DOUBLE",
    };
  }

  get notes(): string[] {
    if (!this.isNeeded) return [];
    return [
      this.fits
        ? `"${this.name}" has more digits than an ordinary number holds, and is kept as an exact decimal.`
        : `"${this.name}" needs more than ${MAX_DECIMAL_DIGITS} digits, and was rounded to about 16. To keep them all, set the column's type to text.`,
    ];
  }
}
