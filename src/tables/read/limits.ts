import { InputError, plural } from "../../runtime/errors";

const MOST_COLUMNS = 20_000;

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
