import { binaries } from "#tree-kernels";
import { InputError } from "../../runtime/errors";
import type { TreeNode } from "../trees/node";
import type { Binned } from "./binned";
import { packTable, SUM_BYTES } from "./packed-table";

/** What `assembly/index.ts` exports. */
interface Kernels {
  firstFree(): number;
  grow(table: number, slopes: number, trains: number, rowShare: number, l2: number, seed: number): number;
  raise(table: number, node: number, scores: number, amount: number): void;
}

const PAGE_BYTES = 65_536;
const MAX_PAGES = 65_535;
/** These follow `Node` in `assembly/layout.ts`: the places of its fields, in their own sizes. */
const NODE_BYTES = 352;
const [GRADIENT, HESSIAN] = [0, 1];
const [START, END, CHILD, FEATURE, FALLBACK, LAST_CODE] = [4, 5, 8, 9, 10, 11];
const BRANCHES = 96;

export interface TreeShape {
  maxLeaves: number;
  maxDepth?: number;
  minLeaf: number;
  l2: number;
  rowShare: number;
  featureShare: number;
  thresholds: number;
}

/** One model's state, in the kernels' memory. */
export interface Boosted {
  /** 1 for the rows that it learns from. The others only follow its trees. */
  trains: Uint8Array;
  /** For each output: every row's score, and its gradient and Hessian side by side. */
  scores: Float64Array[];
  slopes: Float64Array[];
}

/** What a leaf adds to the scores, from the sums over its sampled `rows`. */
export type LeafAmount = (gradient: number, hessian: number, rows: () => Uint32Array) => number;

let compiled: WebAssembly.Module | undefined;

function startKernels() {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binaries.plain), (each) => each.charCodeAt(0)));
  const memory = new WebAssembly.Memory({ initial: 1 });
  const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
  let used = kernels.firstFree();
  function reserve(bytes: number) {
    const address = Math.ceil(used / 64) * 64;
    used = address + bytes;
    return address;
  }
  function allocate() {
    const pages = Math.ceil(used / PAGE_BYTES);
    if (pages > MAX_PAGES)
      throw new InputError(
        `Boosting would need ${(used / 2 ** 30).toFixed(1)} GB of memory, and can have 4. Use fewer rows, features, classes or leaves.`,
      );
    memory.grow(pages - 1);
    return memory.buffer;
  }
  return { kernels, reserve, allocate };
}

/** Sets up the kernels to grow trees of up to `mostLeaves` on some inputs, for `models` that have `outputs` scores each. */
export function boostedGrower(columns: Binned[], mostLeaves: number, models: number, outputs: number) {
  const { kernels, reserve, allocate } = startKernels();
  const packed = packTable(columns, reserve);
  const { rowCount, histogramBytes } = packed.fields;
  const leaves = Math.min(mostLeaves, rowCount);
  // In the order of `Table` in `assembly/layout.ts`.
  const fields = {
    ...packed.fields,
    histograms: reserve(leaves * histogramBytes),
    sums: reserve(SUM_BYTES * rowCount),
    rows: reserve(4 * rowCount),
    spare: reserve(4 * rowCount),
    shuffled: reserve(4 * columns.length),
    nodes: reserve(2 * leaves * NODE_BYTES),
  };
  const table = reserve(4 * (Object.keys(fields).length + 5));
  const several = (bytes: number) => Array.from({ length: outputs }, () => reserve(bytes * rowCount));
  const places = Array.from({ length: models }, () => ({
    trains: reserve(rowCount),
    scores: several(8),
    slopes: several(16),
  }));
  const buffer = allocate();
  packed.write(buffer);
  const words = new Uint32Array(buffer);
  words.set(Object.values(fields), table / 4);
  const limits = table / 4 + Object.keys(fields).length;
  const nodeBytes = new Uint8Array(buffer, fields.nodes, 2 * leaves * NODE_BYTES);
  const nodeFloats = new Float64Array(buffer, fields.nodes, nodeBytes.length / 8);
  const word = (node: number, field: number) => words[(fields.nodes + node * NODE_BYTES) / 4 + field];
  const float = (node: number, field: number) => nodeFloats[(node * NODE_BYTES) / 8 + field];
  const amounts = new Float64Array(2 * leaves);

  function ruleAt(node: number) {
    const { cuts, size } = columns[word(node, FEATURE)];
    if (cuts) return cuts[word(node, LAST_CODE) - 1] ?? Number.MAX_VALUE;
    const codes = [];
    for (let code = 0; code < size; code++)
      if (nodeBytes[node * NODE_BYTES + BRANCHES + code] !== word(node, FALLBACK)) codes.push(code);
    return codes;
  }

  /** The tree that was grown last. A leaf's only total is its amount. */
  function lastTree(node = 0): TreeNode {
    const [rows, child] = [word(node, END) - word(node, START), word(node, CHILD)];
    if (child === 0) return { rows, totals: [amounts[node]] };
    const children = [lastTree(child), lastTree(child + 1)];
    const split = {
      feature: word(node, FEATURE),
      rule: ruleAt(node),
      fallback: word(node, FALLBACK),
      gain: 0,
      children,
    };
    return { rows, totals: [], split };
  }

  /** Fits a tree to one output's slopes, and adds it to that output's scores. */
  function grow(
    { trains, scores, slopes }: Boosted,
    output: number,
    shape: TreeShape,
    seed: number,
    amountOf: LeafAmount,
  ) {
    const { maxLeaves, maxDepth = Infinity, minLeaf, l2, rowShare, featureShare, thresholds } = shape;
    words[limits] = Math.min(maxLeaves, leaves);
    words[limits + 1] = Math.min(maxDepth, leaves);
    words[limits + 2] = Math.min(minLeaf, rowCount);
    words[limits + 3] = Math.ceil(featureShare * columns.length - 1e-9);
    words[limits + 4] = thresholds;
    const count = kernels.grow(table, slopes[output].byteOffset, trains.byteOffset, rowShare, l2, seed);
    for (let node = 0; node < count; node++) {
      if (word(node, CHILD) > 0) continue;
      const rows = () =>
        words.subarray(fields.rows / 4 + word(node, START), fields.rows / 4 + word(node, END));
      amounts[node] = amountOf(float(node, GRADIENT), float(node, HESSIAN), rows);
      kernels.raise(table, node, scores[output].byteOffset, amounts[node]);
    }
  }

  const states: Boosted[] = places.map(({ trains, scores, slopes }) => ({
    trains: new Uint8Array(buffer, trains, rowCount),
    scores: scores.map((address) => new Float64Array(buffer, address, rowCount)),
    slopes: slopes.map((address) => new Float64Array(buffer, address, 2 * rowCount)),
  }));
  return { states, grow, lastTree };
}
