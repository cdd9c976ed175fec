import { InputError } from "../../runtime/errors";

const MAX_MADE = 10_000_000;

/** Refuses, before any is made, more than a tab can hold. */
export function checkSize(count: number, things: string, remedy: string, most = MAX_MADE) {
  if (count > most)
    throw new InputError(`That makes more than ${most.toLocaleString("en-US")} ${things}. ${remedy}`);
}
