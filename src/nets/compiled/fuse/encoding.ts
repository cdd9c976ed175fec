// Just enough of WebAssembly's binary format to write loops over vectors.
import { MAX_PAGES } from "../heap";

export type Code = number[];

function unsigned(value: number): Code {
  const rest = Math.floor(value / 128);
  return rest === 0 ? [value] : [(value % 128) | 128, ...unsigned(rest)];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, ...signed(value >> 7)];
}

const sized = (bytes: Code) => unsigned(bytes.length).concat(bytes);
const list = (items: Code[]) => unsigned(items.length).concat(items.flat());
const name = (text: string) => sized([...new TextEncoder().encode(text)]);
const section = (id: number, items: Code[]) => [id].concat(sized(list(items)));

export const simd = (opcode: number): Code => [0xfd, ...unsigned(opcode)];
export const integer = (value: number): Code => [0x41, ...signed(value | 0)];
export const get = (local: number): Code => [0x20, ...unsigned(local)];
export const set = (local: number): Code => [0x21, ...unsigned(local)];
export const add = (local: number, amount: number): Code => [
  ...get(local),
  ...integer(amount),
  0x6a,
  ...set(local),
];

// Each adds a fixed address to the offset on the stack.
export const loadVector = (address: number): Code => [...simd(0x00), 2, ...unsigned(address)];
export const loadSplat = (address: number): Code => [...simd(0x09), 2, ...unsigned(address)];
export const storeVector = (address: number): Code => [...simd(0x0b), 2, ...unsigned(address)];

/** Runs `body` once, and again while the local is below `limit`. */
export function repeatWhileBelow(local: number, limit: number, body: Code): Code {
  return [0x03, 0x40].concat(body, get(local), integer(limit), [0x49, 0x0d, 0, 0x0b]);
}

/** Without parameters or results. Its locals are the integers, then the vectors. */
export interface Procedure {
  integers: number;
  vectors: number;
  body: Code;
}

/** A module that imports `env.memory`, and exports each procedure under its index. */
export function encodeModule(procedures: Procedure[], shared: boolean): Uint8Array<ArrayBuffer> {
  const limits = shared ? [3, 1, ...unsigned(MAX_PAGES)] : [0, 1];
  const bodies = procedures.map(({ integers, vectors, body }) =>
    sized(
      list([
        [...unsigned(integers), 0x7f],
        [...unsigned(vectors), 0x7b],
      ]).concat(body, 0x0b),
    ),
  );
  const sections = [
    section(1, [[0x60, 0, 0]]),
    section(2, [[...name("env"), ...name("memory"), 2, ...limits]]),
    section(
      3,
      procedures.map(() => [0]),
    ),
    section(
      7,
      procedures.map((_, index) => [...name(String(index)), 0, ...unsigned(index)]),
    ),
    section(10, bodies),
  ];
  return Uint8Array.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(...sections));
}
