import { bytesFor } from "../heap";
import type { Gpu, Location } from "./device";

/** An address is its page's number times this, plus its offset in bytes. */
const PAGE_SPAN = 2 ** 32;

export const pageOf = (address: number) => Math.floor(address / PAGE_SPAN);
export const offsetOf = (address: number) => address % PAGE_SPAN;

/**
 * The memory of one run on a GPU. A shader may bind only eight buffers, so values share a few large ones: the pages.
 * As on WASM, nothing moves or is freed, so addresses can be compiled in.
 */
export class Pages {
  /** Whose state the addresses stand for. */
  member = 0;
  private readonly sizes: number[] = [];
  private readonly buffers: GPUBuffer[] = [];
  /** By member: its own copies of the first pages. */
  private readonly states: GPUBuffer[][] = [];
  private uploads: { address: number; values: Float32Array }[] = [];

  constructor(private readonly gpu: Gpu) {}

  fits(floats: number) {
    return bytesFor(floats) <= this.gpu.maxBytes;
  }

  /** The address of room for `floats` zeros, which exists from the next commit on. */
  reserve(floats: number): number {
    if (!this.fits(floats))
      throw new Error(`an array of ${Math.ceil(floats / 250_000)} MB is too large for it`);
    const { sizes } = this;
    const bytes = bytesFor(floats);
    if (sizes.length === this.buffers.length || sizes.at(-1)! + bytes > this.gpu.maxBytes) sizes.push(0);
    const page = sizes.length - 1;
    sizes[page] += bytes;
    return page * PAGE_SPAN + sizes[page] - bytes;
  }

  store(values: Float32Array): number {
    const address = this.reserve(values.length);
    this.uploads.push({ address, values });
    return address;
  }

  /** Makes the buffers for what has been reserved, each no larger than it need be. */
  commit() {
    for (const size of this.sizes.slice(this.buffers.length)) this.buffers.push(this.gpu.createBuffer(size));
    for (const { address, values } of this.uploads.splice(0)) this.gpu.upload(this.locate(address), values);
  }

  /** Commits what has been reserved so far as the state, of which each member has its own. */
  commitState() {
    this.commit();
    this.states[0] = [...this.buffers];
  }

  bufferOf(page: number): GPUBuffer {
    if (page >= this.states[0].length) return this.buffers[page];
    return (this.states[this.member] ??= this.states[0].map(({ size }) => this.gpu.createBuffer(size)))[page];
  }

  locate(address: number): Location {
    return { buffer: this.bufferOf(pageOf(address)), offset: offsetOf(address) };
  }
}
