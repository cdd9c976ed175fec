import { fillHistogram, subtract } from "./histogram";
import { branchesOf, columnAt, Node, nodeAt, Table } from "./layout";
import { random, reseed } from "./random";
import { countOf, hessianOf, search, setUnits, settleBranches } from "./search";

/** Sums are scaled to stay below this, which is 2⁶¹. */
const FULL_SCALE = 2305843009213693952.0;

let gradientUnit: f64 = 0;
let hessianUnit: f64 = 0;

/** The first address that the caller may use. */
export function firstFree(): usize {
  return __heap_base;
}

/** Lists a share of the rows that `trains` marks, and after them all other rows. Returns how many it drew. */
function drawRows(table: Table, trains: usize, share: f64): u32 {
  const bar = <u64>(share * 4294967296.0);
  const rows = table.rows;
  const spare = table.spare;
  let drawn: u32 = 0;
  for (let row: u32 = 0, end = table.rowCount; row < end; row++) {
    store<u32>(rows + (drawn << 2), row);
    store<u32>(spare + ((row - drawn) << 2), row);
    drawn += (<u32>load<u8>(trains + row)) & (<u32>(<u64>random() < bar));
  }
  memory.copy(rows + (drawn << 2), spare, (table.rowCount - drawn) << 2);
  return drawn;
}

/** Puts the root's slopes into fixed point, as finely as their sums allow. */
function fixSlopes(table: Table, root: Node, slopes: usize, l2: f64): void {
  const rows = table.rows;
  const end = rows + (root.end << 2);
  const sums = table.sums;
  let size = f64x2.splat(1e-30);
  for (let at = rows; at < end; at += 4)
    size = f64x2.add(size, f64x2.abs(v128.load(slopes + (load<u32>(at) << 4))));
  const countBits = <i64>(32 - clz(root.end));
  gradientUnit = f64x2.extract_lane(size, 0) / FULL_SCALE;
  hessianUnit = f64x2.extract_lane(size, 1) / FULL_SCALE;
  setUnits(countBits, gradientUnit, hessianUnit, l2);
  const gradientScale = 1 / gradientUnit;
  const hessianScale = 1 / (hessianUnit * <f64>((<i64>1) << countBits));
  let sumLow: i64 = 0;
  let sumHigh: i64 = 0;
  for (let at = rows; at < end; at += 4) {
    const place = load<u32>(at) << 4;
    const low = <i64>(load<f64>(slopes + place) * gradientScale);
    const high = ((<i64>(load<f64>(slopes + place, 8) * hessianScale + 0.5)) << countBits) + 1;
    store<i64>(sums + place, low);
    store<i64>(sums + place, high, 8);
    sumLow += low;
    sumHigh += high;
  }
  open(root, 0, sumLow, sumHigh);
}

function open(node: Node, depth: u32, low: i64, high: i64): void {
  node.child = 0;
  node.gain = 0;
  node.depth = depth;
  node.sumLow = low;
  node.sumHigh = high;
  node.gradient = <f64>low * gradientUnit;
  node.hessian = hessianOf(high) * hessianUnit;
}

/** Puts the first branch's rows first, and says where they end. It keeps their order, so that reads stay sequential. */
function partition(table: Table, node: Node, start: u32, end: u32): u32 {
  const codes = columnAt(table, node.feature).codes;
  const branches = branchesOf(node);
  const last = table.rows + (end << 2);
  let first = table.rows + (start << 2);
  let second = table.spare;
  for (let at = first; at < last; at += 4) {
    const row = load<u32>(at);
    const step = (<usize>load<u8>(branches + load<u8>(codes + row))) << 2;
    store<u32>(first, row);
    store<u32>(second, row);
    first += 4 - step;
    second += step;
  }
  memory.copy(first, table.spare, second - table.spare);
  return <u32>((first - table.rows) >> 2);
}

function divide(table: Table, node: Node, first: Node, second: Node): void {
  settleBranches(table, node);
  first.start = node.start;
  first.end = second.start = partition(table, node, node.start, node.end);
  second.end = node.end;
  first.followersStart = node.followersStart;
  first.followersEnd = second.followersStart = partition(table, node, node.followersStart, node.followersEnd);
  second.followersEnd = node.followersEnd;
  open(first, node.depth + 1, node.firstLow, node.firstHigh);
  open(second, node.depth + 1, node.sumLow - node.firstLow, node.sumHigh - node.firstHigh);
}

function canSplit(table: Table, node: Node): bool {
  return node.depth < table.maxDepth && countOf(node.sumHigh) >= 2 * <i64>table.minLeaf;
}

/** The leaf that gains most from a split, or -1. */
function bestLeaf(table: Table, count: u32): i32 {
  let best = -1;
  let gain: f64 = 0;
  for (let index: u32 = 0; index < count; index++) {
    const node = nodeAt(table, index);
    if (node.child > 0 || node.gain <= gain) continue;
    best = index;
    gain = node.gain;
  }
  return best;
}

/**
 * Grows a tree in the table's `nodes`, and counts them. `slopes` has each row's gradient and Hessian, and `trains` a byte
 * that says whether it may be drawn.
 */
export function grow(table: Table, slopes: usize, trains: usize, rowShare: f64, l2: f64, seed: u32): u32 {
  reseed(seed);
  const root = nodeAt(table, 0);
  root.start = 0;
  root.end = drawRows(table, trains, rowShare);
  if (root.end === 0) root.end = drawRows(table, trains, 1);
  root.followersStart = root.end;
  root.followersEnd = table.rowCount;
  root.histogram = table.histograms;
  fixSlopes(table, root, slopes, l2);
  if (!canSplit(table, root)) return 1;
  for (let feature: u32 = 0; feature < table.columnCount; feature++)
    store<u32>(table.shuffled + (feature << 2), feature);
  fillHistogram(table, root);
  search(table, root);

  let count: u32 = 1;
  for (let leaves: u32 = 2; leaves <= table.maxLeaves; leaves++) {
    const best = bestLeaf(table, count);
    if (best < 0) break;
    const node = nodeAt(table, best);
    const first = nodeAt(table, count);
    const second = nodeAt(table, count + 1);
    divide(table, node, first, second);
    node.child = count;
    count += 2;
    const firstIsSmaller = countOf(first.sumHigh) < countOf(second.sumHigh);
    const smaller = firstIsSmaller ? first : second;
    const larger = firstIsSmaller ? second : first;
    if (leaves === table.maxLeaves || !canSplit(table, larger)) continue;
    // Only the smaller branch is summed; the larger is what remains of the parent.
    smaller.histogram = table.histograms + <usize>(leaves - 1) * table.histogramBytes;
    larger.histogram = node.histogram;
    fillHistogram(table, smaller);
    subtract(larger.histogram, smaller.histogram, table.histogramBytes);
    search(table, larger);
    if (canSplit(table, smaller)) search(table, smaller);
  }
  return count;
}

/** Adds to the scores of the rows that reach a node. */
export function raise(table: Table, index: u32, scores: usize, amount: f64): void {
  const node = nodeAt(table, index);
  raiseRows(table.rows + (node.start << 2), table.rows + (node.end << 2), scores, amount);
  raiseRows(table.rows + (node.followersStart << 2), table.rows + (node.followersEnd << 2), scores, amount);
}

function raiseRows(first: usize, end: usize, scores: usize, amount: f64): void {
  for (let at = first; at < end; at += 4) {
    const score = scores + (load<u32>(at) << 3);
    store<f64>(score, load<f64>(score) + amount);
  }
}
