import { InputError, plural } from "../../runtime/errors";

const MAX_COLUMNS = 20_000;
/** How many values may be in memory at once. Gaps and runs let a small file stand for far more. */
export const MAX_VALUES = 100_000_000;
export const MAX_VALUES_TEXT = "100 million";

export function checkWidth(fileName: string, columns: number, advice: string): void {
  if (columns <= MAX_COLUMNS) return;
  throw new InputError(
    `"${fileName}" has ${plural(columns, "column")}, and the limit is ${plural(MAX_COLUMNS, "column")}. ${advice}`,
  );
}

export function damaged(fileName: string, what: string, cause: unknown): InputError {
  return new InputError(
    `"${fileName}" is ${what} that is damaged or cut short. Download or export it again.`,
    { cause },
  );
}
