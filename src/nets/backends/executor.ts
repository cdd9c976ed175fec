import type { Shape } from "../layers/kind";
import type { Routine } from "../program";
import type { Matrix, State } from "../task";

/** Further inputs of a batch. A `fixed` one is the same array each time, and is put on the backend once. */
export type Feed = Record<string, { values: Float32Array; shape: Shape; fixed?: boolean }>;

export interface ExecutorSetup {
  data: Record<string, Matrix>;
  stateShapes: Record<string, Shape>;
  /** A generous guess at the memory that all routines take. Without it there are no threads. */
  heapBytes?: number;
  /** `key` is the noise key of the run. */
  feed?(rows: Int32Array, key: number): Feed;
}

/** Holds a net's data and state on one backend, and runs routines on them. */
export interface Executor {
  /** Queues a routine on `count` of `rows`, from `start`. */
  run(
    routine: Routine,
    rows: Int32Array,
    start: number,
    count: number,
    scalars?: Record<string, number>,
    noiseKey?: number,
  ): void;
  /** Set while so much is queued that `results` should be awaited, lest Stop have to wait for more. */
  readonly full?: boolean;
  /** Makes the state that of another member, counted from 0, until the next call. */
  select(member: number): void;
  /** The results of the routines run since the last call, end to end. */
  results(): Promise<Float32Array>;
  read(keys: string[]): Promise<State>;
  write(state: State): void;
  dispose(): void;
}
