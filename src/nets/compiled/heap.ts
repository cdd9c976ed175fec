import { InputError } from "../../runtime/errors";

const PAGE_BYTES = 65536;
export const MAX_PAGES = 65536;
const CACHE_LINE = 64;
/** Lets a vector start at a buffer's last value. */
const SPARE_BYTES = 16;

export const bytesFor = (floats: number) => Math.ceil((floats * 4 + SPARE_BYTES) / CACHE_LINE) * CACHE_LINE;

/** The memory of one run. Nothing in it moves or is freed, so addresses can be compiled in. */
export class Heap {
  readonly memory: WebAssembly.Memory;
  readonly shared: boolean;
  /** All of the memory. A reservation may replace it. */
  floats: Float32Array;
  private top = CACHE_LINE;

  /** With `sharedBytes`, threads can share it, and it can grow no further than that. */
  constructor(sharedBytes?: number) {
    this.shared = sharedBytes !== undefined;
    const maximum = sharedBytes && Math.min(MAX_PAGES, Math.ceil(sharedBytes / PAGE_BYTES));
    this.memory = new WebAssembly.Memory(
      this.shared ? { initial: 1, maximum, shared: true } : { initial: 1 },
    );
    this.floats = new Float32Array(this.memory.buffer);
  }

  /** The address of room for `floats` zeros. */
  reserve(floats: number): number {
    const address = this.top;
    this.top += bytesFor(floats);
    const lacking = Math.ceil((this.top - this.memory.buffer.byteLength) / PAGE_BYTES);
    if (lacking > 0) {
      try {
        this.memory.grow(lacking);
      } catch {
        // Shared memory cannot grow past the size chosen at the start, but unshared memory may still be large enough
        // for this net.
        if (this.shared) throw new Error("their shared memory is full");
        throw new InputError(
          `The net needs more than ${Math.floor(address / 1e6)} MB of memory, and no more is to be had. Use a smaller batch or fewer units.`,
        );
      }
      this.floats = new Float32Array(this.memory.buffer);
    }
    return address;
  }

  view(address: number, floats: number): Float32Array {
    return this.floats.subarray(address / 4, address / 4 + floats);
  }

  store(values: ArrayLike<number>): number {
    const address = this.reserve(values.length);
    this.floats.set(values, address / 4);
    return address;
  }
}
