import * as tf from "@tensorflow/tfjs";
import "@tensorflow/tfjs-backend-webgpu";
import type { WebGPUBackend } from "@tensorflow/tfjs-backend-webgpu";
import type { Executor, ExecutorSetup, Feed } from "../../backends/executor";
import { gatherRows } from "../../backends/gather";
import { sizeOf } from "../../layout";
import type { Routine } from "../../program";
import { mapValues } from "../../records";
import type { State } from "../../task";
import type { Buffers } from "../record";
import { Recordings } from "../recordings";
import { Backlog } from "./backlog";
import { Gpu } from "./device";
import { pageOf, Pages } from "./pages";
import { Replay, type ReplayInputs } from "./replay";

/** Records each routine once for each batch size, and replays it as shaders on the device of TensorFlow.js's WebGPU backend. */
export class GpuExecutor implements Executor {
  private readonly pages: Pages;
  private readonly state: Buffers;
  /** The matrices that fit in a buffer. Batches of the others are uploaded. */
  private readonly data: ReplayInputs["data"] = {};
  private readonly recordings = new Recordings(this.record.bind(this));
  private readonly fixed = new Map<Float32Array, number>();
  private readonly backlog = new Backlog();
  /** The one that has steps queued. */
  private pending?: Replay;
  private collected: GPUBuffer;
  private collectedBytes = 0;

  constructor(
    private readonly setup: ExecutorSetup,
    private readonly gpu = new Gpu((tf.backend() as WebGPUBackend).device),
  ) {
    const pages = (this.pages = new Pages(gpu));
    this.state = mapValues(setup.stateShapes, (shape) => ({ address: pages.reserve(sizeOf(shape)), shape }));
    this.collected = gpu.checked(() => {
      pages.commitState();
      for (const [name, { values, width }] of Object.entries(setup.data))
        if (pages.fits(values.length)) this.data[name] = { address: pages.store(values), width };
      pages.commit();
      return gpu.createBuffer(2 ** 16);
    });
  }

  get full() {
    return this.backlog.isFull;
  }

  private record(routine: Routine, count: number, scalars: string[], feed: Feed): Replay {
    const { gpu, pages, state, data, fixed } = this;
    const fed = mapValues(feed, (array) => {
      const { values, shape } = array;
      if (array.fixed && !fixed.has(values)) fixed.set(values, pages.store(values));
      return { address: array.fixed ? fixed.get(values)! : pages.reserve(sizeOf(shape)), shape };
    });
    return gpu.checked(() => new Replay(routine, { state, data, count, scalars, fed }, gpu, pages));
  }

  private feedFor(rows: Int32Array, noiseKey: number): Feed {
    const feed = { ...this.setup.feed?.(rows, noiseKey) };
    for (const [name, matrix] of Object.entries(this.setup.data)) {
      if (name in this.data) continue;
      const values = gatherRows(matrix, rows, 0, rows.length, new Float32Array(rows.length * matrix.width));
      feed[name] ??= { values, shape: [rows.length, matrix.width] };
    }
    return feed;
  }

  run(
    routine: Routine,
    rows: Int32Array,
    start: number,
    count: number,
    scalars: Record<string, number> = {},
    noiseKey = 0,
  ) {
    const chosen = rows.subarray(start, start + count);
    const feed = this.feedFor(chosen, noiseKey);
    const replay = this.recordings.of(routine, count, scalars, feed);
    const changing = Object.entries(feed).filter(([, { fixed }]) => !fixed);
    // An upload would overtake the queued steps.
    if (replay !== this.pending || changing.length > 0) this.submit();
    if (changing.length > 0)
      this.upload(
        replay.inputs.fed,
        changing.map(([name, { values }]) => [name, values]),
      );
    replay.add(chosen, scalars, noiseKey);
    this.pending = replay;
    this.backlog.add();
    if (replay.isFull) this.submit();
  }

  private upload(buffers: Buffers, arrays: [string, Float32Array][]) {
    this.gpu.checked(() => {
      for (const [name, values] of arrays) this.gpu.upload(this.pages.locate(buffers[name].address), values);
    });
  }

  private submit() {
    const { gpu, pending, collected, collectedBytes } = this;
    if (!pending) return;
    this.pending = undefined;
    this.collectedBytes += pending.resultBytes;
    gpu.checked(() => {
      if (this.collectedBytes > collected.size) {
        this.collected = gpu.createBuffer(2 * this.collectedBytes);
        gpu.copy({ buffer: collected, offset: 0 }, { buffer: this.collected, offset: 0 }, collectedBytes);
      }
      pending.encode({ buffer: this.collected, offset: collectedBytes });
    });
    if (this.collected !== collected) gpu.destroy(collected);
  }

  select(member: number) {
    this.pages.member = member;
  }

  async results(): Promise<Float32Array> {
    this.submit();
    const bytes = this.collectedBytes;
    if (bytes === 0) return new Float32Array(0);
    this.collectedBytes = 0;
    const results = await this.gpu.download({ buffer: this.collected, offset: 0 }, bytes);
    this.backlog.clear();
    return results;
  }

  /** Each wait for the device is long, so the keys on one page come down together. */
  async read(keys: string[]): Promise<State> {
    this.submit();
    const spans = keys.map((key) => {
      const { address, shape } = this.state[key];
      return { key, start: address, end: address + sizeOf(shape) * 4 };
    });
    const state: State = {};
    for (const page of new Set(spans.map(({ start }) => pageOf(start)))) {
      const own = spans.filter(({ start }) => pageOf(start) === page);
      const first = Math.min(...own.map(({ start }) => start));
      const last = Math.max(...own.map(({ end }) => end));
      const from = this.gpu.checked(() => this.pages.locate(first));
      const values = await this.gpu.download(from, last - first);
      for (const { key, start, end } of own)
        state[key] = values.slice((start - first) / 4, (end - first) / 4);
    }
    return state;
  }

  write(state: State) {
    this.submit();
    this.upload(this.state, Object.entries(state));
  }

  dispose() {
    this.gpu.dispose();
  }
}
