import { InputError, plural } from "../../runtime/errors";

const MOST_COLUMNS = 20_000;
/** How many values may be in memory at once. Gaps and runs let a small file stand for far more. */
export const MOST_VALUES = 100_000_000;
export const MOST_VALUES_TEXT = "100 million";

export function checkWidth(fileName: string, columns: number, advice: string): void {
  if (columns <= MOST_COLUMNS) return;
  throw new InputError(
    `"${fileName}" has ${plural(columns, "column")}, and the limit is ${plural(MOST_COLUMNS, "column")}. ${advice}`,
  );
}

export function damaged(fileName: string, what: string, cause: unknown): InputError {
  return new InputError(
    `"${fileName}" is ${what} that is damaged or cut short. Download or export it again.`,
    { cause },
  );
}
