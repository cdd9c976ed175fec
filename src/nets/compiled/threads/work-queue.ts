import type { Kernels } from "../kernels";

// Threads share work through a few integers in their memory: the board. A product is cut into parts, and each part
// goes to whichever thread asks first, so a helper that is slow to wake holds nobody up.

/** Parts that nobody has taken yet. */
export const OPEN = 0;
/** Parts that are not finished yet. */
export const UNFINISHED = 1;
export const FAILED = 2;
/** From here on, the arguments of `matmul` for each part, less the first. */
export const PARTS = 16;
export const PART_LENGTH = 11;

/**
 * Waking a sleeping thread is slow, so threads look this often first: about 0.4 ms, which spans the gap between two
 * products. Looking for longer keeps a core from the thread that is being waited for.
 */
const LOOKS_BEFORE_SLEEP = 50_000;

export function waitWhile(queue: Int32Array, slot: number, value: number) {
  for (let looks = 0; looks < LOOKS_BEFORE_SLEEP; looks++) if (Atomics.load(queue, slot) !== value) return;
  Atomics.wait(queue, slot, value);
}

export function doOpenParts(queue: Int32Array, { matmul }: Kernels, scratch: number) {
  for (let open; (open = Atomics.load(queue, OPEN)) > 0;) {
    if (Atomics.compareExchange(queue, OPEN, open, open - 1) !== open) continue;
    const at = PARTS + (open - 1) * PART_LENGTH;
    try {
      matmul(scratch, ...queue.subarray(at, at + PART_LENGTH));
    } catch {
      Atomics.store(queue, FAILED, 1);
    }
    if (Atomics.sub(queue, UNFINISHED, 1) === 1) Atomics.notify(queue, UNFINISHED);
  }
}
