import type { Operations } from "../../operations";
import type { Kernel, Values } from "../shader";

export interface Arrays {
  /** Of the result. */
  size: number;
  inputs: Values[];
  noiseKey: Values;
  /** Only for a kernel that cannot lead a loop. */
  output: Values;
}

/** Writes an operation's kernel, which calls `finish(i, bits)` once for each value of the result. */
export type KernelOf<Name extends keyof Operations> = (settings: Operations[Name], arrays: Arrays) => Kernel;
