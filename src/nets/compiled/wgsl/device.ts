const ERROR_FILTERS = ["validation", "out-of-memory", "internal"] as const;
const LOST = "the device was lost";

/** A place in a buffer, in bytes. */
export interface Location {
  buffer: GPUBuffer;
  offset: number;
}

/** By their code, so that the folds of a run compile each shader once. */
const pipelines = new WeakMap<GPUDevice, Map<string, GPUComputePipeline>>();

/** One run's use of a device. WebGPU throws nothing when work fails, and leaves zeros, so all work goes through `checked`. */
export class Gpu {
  /** The most that a shader can address in one buffer. */
  readonly maxBytes: number;
  private readonly buffers = new Set<GPUBuffer>();
  private encoder?: GPUCommandEncoder;
  private pass?: GPUComputePassEncoder;
  private staging?: GPUBuffer;
  private checks: Promise<unknown>[] = [];
  private fault?: string;

  constructor(readonly device: GPUDevice) {
    const { maxStorageBufferBindingSize, maxBufferSize } = device.limits;
    this.maxBytes = Math.min(maxStorageBufferBindingSize, maxBufferSize, 2 ** 31);
    if (!pipelines.has(device)) pipelines.set(device, new Map());
    void device.lost.then(() => (this.fault = LOST));
  }

  /** Does `work` and submits what it encoded. Any error on the device fails the next download, and all after it. */
  checked<Result>(work: () => Result): Result {
    for (const filter of ERROR_FILTERS) this.device.pushErrorScope(filter);
    try {
      const result = work();
      this.submit();
      return result;
    } finally {
      const errors = ERROR_FILTERS.map(() => this.device.popErrorScope().catch(() => ({ message: LOST })));
      this.checks.push(...errors.map(async (error) => this.note((await error)?.message)));
    }
  }

  private note(fault?: string) {
    this.fault ??= fault?.split("\n")[0];
  }

  createBuffer(size: number, usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC): GPUBuffer {
    const buffer = this.device.createBuffer({ size, usage: usage | GPUBufferUsage.COPY_DST });
    this.buffers.add(buffer);
    return buffer;
  }

  /** Work that has been submitted may still use it. */
  destroy(buffer: GPUBuffer) {
    this.buffers.delete(buffer);
    buffer.destroy();
  }

  pipeline(code: string): GPUComputePipeline {
    const known = pipelines.get(this.device)!;
    if (!known.has(code)) {
      const compute = { module: this.device.createShaderModule({ code }), entryPoint: "main" };
      known.set(code, this.device.createComputePipeline({ layout: "auto", compute }));
    }
    return known.get(code)!;
  }

  /** Takes effect before all that has not been submitted yet. */
  upload({ buffer, offset }: Location, values: Float32Array | Uint32Array) {
    this.device.queue.writeBuffer(buffer, offset, values.buffer, values.byteOffset, values.byteLength);
  }

  dispatch(pipeline: GPUComputePipeline, bindings: GPUBindGroup, [x, y]: [number, number]) {
    this.pass ??= (this.encoder ??= this.device.createCommandEncoder()).beginComputePass();
    this.pass.setPipeline(pipeline);
    this.pass.setBindGroup(0, bindings);
    this.pass.dispatchWorkgroups(x, y);
  }

  copy(from: Location, to: Location, bytes: number) {
    this.endPass();
    this.encoder ??= this.device.createCommandEncoder();
    this.encoder.copyBufferToBuffer(from.buffer, from.offset, to.buffer, to.offset, bytes);
  }

  private endPass() {
    this.pass?.end();
    this.pass = undefined;
  }

  submit() {
    this.endPass();
    if (this.encoder) this.device.queue.submit([this.encoder.finish()]);
    this.encoder = undefined;
  }

  /** One at a time. It throws unless all work so far has succeeded. */
  async download(from: Location, bytes: number): Promise<Float32Array> {
    const { staging, mapping } = this.checked(() => {
      if (this.staging && this.staging.size < bytes) this.destroy(this.staging);
      if (!this.staging || this.staging.size < bytes)
        this.staging = this.createBuffer(Math.max(bytes, 2 ** 16), GPUBufferUsage.MAP_READ);
      this.copy(from, { buffer: this.staging, offset: 0 }, bytes);
      this.submit();
      const mapping = this.staging.mapAsync(GPUMapMode.READ, 0, bytes).then(
        () => undefined,
        (error: Error) => (error.name === "AbortError" ? LOST : error.message),
      );
      return { staging: this.staging, mapping };
    });
    await Promise.all(this.checks.splice(0));
    this.note(await mapping);
    if (this.fault !== undefined) throw new Error(this.fault);
    const values = new Float32Array(staging.getMappedRange(0, bytes).slice(0));
    staging.unmap();
    return values;
  }

  dispose() {
    for (const buffer of this.buffers) this.destroy(buffer);
    // After a fault the cached pipelines are dropped, because one of them may be what failed.
    if (this.fault !== undefined) pipelines.get(this.device)!.clear();
  }
}
