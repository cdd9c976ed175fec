import { InputError, plural } from "../../../runtime/errors";
import { yesNoField } from "../fields";
import type { StepContext } from "../step";

/** Past this, and past both inputs together, a result is more likely a mistake than a wish. */
const WARNING_ROWS = 10_000_000;
/** More than this cannot be ordered in the 4 GB that WebAssembly has. */
const MAX_ROWS = 100_000_000;
export const GO_AHEAD = "Go ahead anyway";

export const goAheadField = () =>
  yesNoField({
    title: GO_AHEAD,
    description: "Allows a very large result, which is slow and may run out of memory.",
    onlyWhenAsked: true,
  });

export interface SizeLimit {
  goAhead?: boolean;
  /** Of both inputs together. */
  inputRows: number;
  /** How to make the result smaller. */
  advice: string;
}

const allowedRows = ({ goAhead, inputRows }: SizeLimit) =>
  Math.max(goAhead ? MAX_ROWS : WARNING_ROWS, inputRows);

function refuse(size: string, rows: number, { advice }: SizeLimit): never {
  const way =
    rows > MAX_ROWS ? `, which memory cannot hold. ${advice}.` : `. ${advice}, or tick "${GO_AHEAD}".`;
  throw new InputError(`This step would give ${size}${way}`);
}

export function checkSize(rows: number, limit: SizeLimit): void {
  if (rows > allowedRows(limit)) refuse(plural(rows, "row"), rows, limit);
}

/** For pairs that can only be counted by making them: gives up as soon as there are too many. */
export function countWithin(pairs: string, limit: SizeLimit, { count }: StepContext): number {
  const allowed = allowedRows(limit);
  const rows = count(`select count(*) from (select 1 from ${pairs} limit ${allowed + 1})`);
  return rows > allowed ? refuse(`more than ${plural(allowed, "row")}`, rows, limit) : rows;
}
