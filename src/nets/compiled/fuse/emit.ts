import type { CallNode, MapNode, Node, Operand } from "../graph";
import {
  add,
  get,
  integer,
  loadSplat,
  loadVector,
  repeatWhileBelow,
  set,
  storeVector,
  type Code,
  type Procedure,
} from "./encoding";
import { primitives } from "./primitives";

/** Element-wise nodes of one size that run as one loop, with the values between them in registers. */
export interface Loop {
  /** An operation that hands each of its values straight to the loop. WASM has none. */
  head?: CallNode;
  nodes: MapNode[];
  /** Those that something outside the loop needs. */
  stored: Set<Node>;
  period?: number;
}

// Offsets in bytes: of the value, of the value within its period, and of the period among the others.
const [POSITION, COLUMN, ROW] = [0, 1, 2];
const INTEGERS = 3;
const VECTOR_BYTES = 16;

/**
 * Where the period is no multiple of four, the last vector of a row spills into the next, which then overwrites it.
 * So such a loop cannot update a buffer in place.
 */
export const spills = ({ period = 4 }: Loop) => period % 4 !== 0;

export function emitLoop(loop: Loop, addressOf: (node: Node) => number): Procedure {
  const locals = new Map<Node, number>(loop.nodes.map((node, index) => [node, INTEGERS + index]));

  function push({ node, access }: Operand): Code {
    if (locals.has(node)) return get(locals.get(node)!);
    const address = addressOf(node);
    if (access === "single") return [...integer(0), ...loadSplat(address)];
    if (access === "stretch") return [...get(ROW), ...loadSplat(address)];
    return [...get(access === "cycle" ? COLUMN : POSITION), ...loadVector(address)];
  }

  // Stores come last, so that a weight is read in full before it is replaced.
  const body = [
    ...loop.nodes.flatMap((node) => [
      ...node.operands.flatMap(push),
      ...primitives[node.primitive],
      ...set(locals.get(node)!),
    ]),
    ...[...loop.stored].flatMap((node) => [
      ...get(POSITION),
      ...get(locals.get(node)!),
      ...storeVector(addressOf(node)),
    ]),
    ...add(POSITION, VECTOR_BYTES),
  ];
  const bytes = loop.nodes[0].size * 4;
  const procedure = { integers: INTEGERS, vectors: loop.nodes.length };
  if (!loop.period) return { ...procedure, body: repeatWhileBelow(POSITION, bytes, body) };

  const rowBytes = loop.period * 4;
  const overshoot = Math.ceil(rowBytes / VECTOR_BYTES) * VECTOR_BYTES - rowBytes;
  const row = [
    ...integer(0),
    ...set(COLUMN),
    ...repeatWhileBelow(COLUMN, rowBytes, [...body, ...add(COLUMN, VECTOR_BYTES)]),
    ...add(POSITION, -overshoot),
    ...add(ROW, 4),
  ];
  return { ...procedure, body: repeatWhileBelow(POSITION, bytes, row) };
}
