import { integer, simd, type Code } from "./encoding";

/** The instructions that every element-wise operation is made of. Each takes its operands from the stack. */
export const primitives = {
  copy: [],
  add: simd(0xe4),
  subtract: simd(0xe5),
  multiply: simd(0xe6),
  divide: simd(0xe7),
  /** a × b + c. Only with relaxed SIMD. */
  multiplyAdd: simd(0x105),
  abs: simd(0xe0),
  negate: simd(0xe1),
  sqrt: simd(0xe3),
  min: simd(0xe8),
  max: simd(0xe9),
  /** Faster than `min` and `max`, but they pass on a NaN only from the first operand. */
  atMost: simd(0xea),
  atLeast: simd(0xeb),
  ceil: simd(0x67),
  floor: simd(0x68),
  truncate: simd(0x69),
  nearest: simd(0x6a),

  // A comparison gives a mask: all bits set, or none.
  equal: simd(0x41),
  unequal: simd(0x42),
  less: simd(0x43),
  lessOrEqual: simd(0x45),
  and: simd(0x4e),
  andNot: simd(0x4f),
  or: simd(0x50),
  /** The first operand where the third is set, else the second. */
  choose: simd(0x52),

  /** Moves the lowest bits into the exponent. */
  intoExponent: [...integer(23), ...simd(0xab)],
  /** The biased exponent of a positive value, as a number. */
  exponent: [...integer(23), ...simd(0xad), ...simd(0xfa)],
} satisfies Record<string, Code>;

export type Primitive = keyof typeof primitives;
