import type { Executor, ExecutorSetup, Feed } from "../backends/executor";
import { gatherRows } from "../backends/gather";
import type { Shape } from "../layers/kind";
import { sizeOf } from "../layout";
import type { Routine } from "../program";
import { mapValues } from "../records";
import type { Matrix, State } from "../task";
import { compile, type Replay } from "./compile";
import type { Machine } from "./machine";
import { recordRoutine, type Buffers } from "./record";
import { Recordings } from "./recordings";

/** A replay, with the places of its inputs counted in floats. */
interface Recorded extends Replay {
  batch: { matrix: Matrix; at: number }[];
  scalars: { name: string; at: number }[];
  fed: { name: string; at: number }[];
}

/** Records each routine once for each batch size, and from then on replays it without TensorFlow.js. */
export class WasmExecutor implements Executor {
  private readonly state: Buffers;
  private readonly recordings = new Recordings(this.record.bind(this));
  private readonly fixed = new Map<Float32Array, number>();
  /** Recordings have the state's addresses compiled in, so members are copied there for their turn. */
  private readonly parked: State[] = [];
  private member = 0;
  private collected = new Float32Array(1024);
  private collectedCount = 0;

  constructor(
    private readonly setup: ExecutorSetup,
    readonly machine: Machine,
  ) {
    this.state = mapValues(setup.stateShapes, (shape) => this.buffer(shape));
  }

  private buffer(shape: Shape) {
    return { address: this.machine.heap.reserve(sizeOf(shape)), shape };
  }

  private bufferFor({ values, shape, fixed }: Feed[string]) {
    if (!fixed) return this.buffer(shape);
    if (!this.fixed.has(values)) this.fixed.set(values, this.machine.heap.store(values));
    return { address: this.fixed.get(values)!, shape };
  }

  private record(routine: Routine, count: number, names: string[], feed: Feed): Recorded {
    const { data } = this.setup;
    const batch = mapValues(data, ({ width }) => this.buffer([count, width]));
    const scalars = Object.fromEntries(names.map((name) => [name, this.buffer([])]));
    const fed = mapValues(feed, (array) => this.bufferFor(array));
    const buffers = { state: this.state, batch: { ...batch, ...fed }, scalars };
    return {
      ...compile(recordRoutine(routine, buffers, this.machine.relaxed), this.machine),
      batch: Object.entries(batch).map(([name, { address }]) => ({ matrix: data[name], at: address / 4 })),
      scalars: Object.entries(scalars).map(([name, { address }]) => ({ name, at: address / 4 })),
      fed: Object.entries(fed).flatMap(([name, { address }]) =>
        feed[name].fixed ? [] : { name, at: address / 4 },
      ),
    };
  }

  run(
    routine: Routine,
    rows: Int32Array,
    start: number,
    count: number,
    values: Record<string, number> = {},
    noiseKey = 0,
  ) {
    const feed = this.setup.feed?.(rows.subarray(start, start + count), noiseKey);
    const { batch, scalars, fed, calls, result } = this.recordings.of(routine, count, values, feed);
    const { floats } = this.machine.heap;
    for (const { matrix, at } of batch) gatherRows(matrix, rows, start, count, floats, at);
    for (const { name, at } of scalars) floats[at] = values[name];
    for (const { name, at } of fed) floats.set(feed![name].values, at);
    this.machine.noiseKey = noiseKey;
    for (let index = 0; index < calls.length; index++) calls[index]();

    if (this.collectedCount + result.size > this.collected.length) {
      const larger = new Float32Array(2 * (this.collectedCount + result.size));
      larger.set(this.collected);
      this.collected = larger;
    }
    for (let at = result.address / 4, end = at + result.size; at < end; at++)
      this.collected[this.collectedCount++] = floats[at];
  }

  select(member: number) {
    if (member === this.member) return;
    const leaving = (this.parked[this.member] ??= mapValues(
      this.state,
      ({ shape }) => new Float32Array(sizeOf(shape)),
    ));
    for (const key in leaving) leaving[key].set(this.valuesOf(key));
    this.write(this.parked[member] ?? {});
    this.member = member;
  }

  async results() {
    const results = this.collected.slice(0, this.collectedCount);
    this.collectedCount = 0;
    return results;
  }

  private valuesOf(key: string) {
    return this.machine.heap.view(this.state[key].address, sizeOf(this.state[key].shape));
  }

  async read(keys: string[]): Promise<State> {
    return Object.fromEntries(keys.map((key) => [key, this.valuesOf(key).slice()]));
  }

  write(state: State) {
    for (const [key, values] of Object.entries(state)) this.valuesOf(key).set(values);
  }

  dispose() {
    this.machine.threadPool.dismiss();
  }
}
