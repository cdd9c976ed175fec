import { InputError } from "../../runtime/errors";

const MOST = 10_000_000;

/** Refuses, before any is made, more than a tab can hold. */
export function checkSize(count: number, things: string, remedy: string) {
  if (count > MOST)
    throw new InputError(`That makes more than ${MOST.toLocaleString("en-US")} ${things}. ${remedy}`);
}
