import { branchesOf, Column, columnAt, Node, Table } from "./layout";
import { randomBelow } from "./random";

const MIN_HESSIAN = 1e-3;
const MIN_GAIN = 1e-12;
/** A category needs so many rows at a node to choose its own side, and its mean is shrunk by as many rows. */
const CATEGORY_SUPPORT: i64 = 10;

const order = memory.data(256);
const means = memory.data(256 * 8, 8);

// The search stays in the units of the fixed point, where a Hessian's few low bits, the count, are lost in rounding.
let countMask: i64 = 0;
let penalty: f64 = 0;
let leastHessian: f64 = 0;
let leastGain: f64 = 0;
/** The greatest score of the node being searched. */
let top: f64 = 0;

export function setUnits(countBits: i64, gradientUnit: f64, hessianUnit: f64, l2: f64): void {
  countMask = ((<i64>1) << countBits) - 1;
  penalty = l2 / hessianUnit;
  leastHessian = MIN_HESSIAN / hessianUnit;
  leastGain = (MIN_GAIN * hessianUnit) / (gradientUnit * gradientUnit);
}

export function countOf(high: i64): i64 {
  return high & countMask;
}
export function hessianOf(high: i64): f64 {
  return <f64>(high & ~countMask);
}
function countAt(bins: usize, code: u32): i64 {
  return countOf(load<i64>(bins + (code << 4), 8));
}

/** Takes a split if it is the best so far. Its score is G²/(H + λ) over both branches (Chen and Guestrin 2016). */
function offer(node: Node, low: i64, high: i64): bool {
  const first = hessianOf(high);
  const second = hessianOf(node.sumHigh - high);
  if (first < leastHessian || second < leastHessian) return false;
  const g = <f64>low;
  const rest = <f64>(node.sumLow - low);
  const score = (g * g) / (first + penalty) + (rest * rest) / (second + penalty);
  if (score <= top) return false;
  top = score;
  node.firstLow = low;
  node.firstHigh = high;
  return true;
}

/** Tries each threshold, with the missing values in one branch. */
function scanNumber(table: Table, node: Node, feature: u32, missingBranch: u32): void {
  const column = columnAt(table, feature);
  const bins = node.histogram + column.offset;
  const end = bins + (column.size << 4);
  const mask = countMask;
  const fewest = <i64>table.minLeaf;
  const most = countOf(node.sumHigh) - fewest;
  const gradient = <f64>node.sumLow;
  const l2 = penalty;
  const hessian = <f64>node.sumHigh + 2 * l2;
  let low: i64 = missingBranch === 0 ? load<i64>(bins) : 0;
  let high: i64 = missingBranch === 0 ? load<i64>(bins, 8) : 0;
  // A quick test without a division passes only the splits that are nearly as good as the best.
  let bar = top * (1 - 1e-9);
  const stride = max<u32>(1, column.size / table.thresholds);
  let wait = 1 + randomBelow(stride);
  for (let bin = bins + 16; bin < end; bin += 16) {
    low += load<i64>(bin);
    high += load<i64>(bin, 8);
    // The last bin is always tried, since it parts the numbers from the missing values.
    if (--wait > 0 && bin + 16 < end) continue;
    wait = stride;
    const count = high & mask;
    if (count < fewest) continue;
    if (count > most) break;
    const g = <f64>low;
    const h = <f64>(high - count) + l2;
    const restG = gradient - g;
    const restH = hessian - <f64>(mask & node.sumHigh) - h;
    if (g * g * restH + restG * restG * h <= bar * h * restH || !offer(node, low, high)) continue;
    bar = top * (1 - 1e-9);
    node.feature = feature;
    node.fallback = missingBranch;
    node.lastCode = <u32>((bin - bins) >> 4);
  }
}

function isCommon(table: Table, count: i64): bool {
  return count >= min(CATEGORY_SUPPORT, <i64>table.minLeaf);
}

/** Puts the common categories in order of their means, and counts them. */
function orderCategories(table: Table, node: Node, column: Column): i32 {
  const bins = node.histogram + column.offset;
  const shrinkage = (<f64>CATEGORY_SUPPORT * hessianOf(node.sumHigh)) / <f64>countOf(node.sumHigh);
  let length = 0;
  for (let code: u32 = 0; code < column.size; code++) {
    if (!isCommon(table, countAt(bins, code))) continue;
    const mean =
      <f64>load<i64>(bins + (code << 4)) / (hessianOf(load<i64>(bins + (code << 4), 8)) + shrinkage);
    let to = length++;
    for (; to > 0 && load<f64>(means + ((to - 1) << 3)) > mean; to--) {
      store<f64>(means + (to << 3), load<f64>(means + ((to - 1) << 3)));
      store<u8>(order + to, load<u8>(order + to - 1));
    }
    store<f64>(means + (to << 3), mean);
    store<u8>(order + to, code);
  }
  return length;
}

/** The first branch takes common categories from either end of their order. Rare ones stay in the second. */
function scanCategory(table: Table, node: Node, feature: u32): void {
  const column = columnAt(table, feature);
  const bins = node.histogram + column.offset;
  const length = orderCategories(table, node, column);
  const most = countOf(node.sumHigh) - table.minLeaf;
  for (let turn = 0; turn < 2; turn++) {
    const first = turn === 0 ? 0 : length - 1;
    const step = 1 - 2 * turn;
    let low: i64 = 0;
    let high: i64 = 0;
    let best = 0;
    for (let taken = 1; taken <= length; taken++) {
      const bin = bins + ((<usize>load<u8>(order + first + step * (taken - 1))) << 4);
      low += load<i64>(bin);
      high += load<i64>(bin, 8);
      if (countOf(high) >= <i64>table.minLeaf && countOf(high) <= most && offer(node, low, high))
        best = taken;
    }
    if (best > 0) {
      node.feature = feature;
      memory.fill(branchesOf(node), 1, column.size);
      for (let at = 0; at < best; at++) store<u8>(branchesOf(node) + load<u8>(order + first + step * at), 0);
    }
    // Without rare categories, the other end gives the same splits.
    if (high === node.sumHigh) break;
  }
}

/** Finds a node's best split among `tried` inputs, drawn at random, and goes on to others only if those have none. */
export function search(table: Table, node: Node): void {
  const own = (<f64>node.sumLow * <f64>node.sumLow) / (hessianOf(node.sumHigh) + penalty);
  const least = own + leastGain;
  top = least;
  for (let at: u32 = 0; at < table.columnCount && (at < table.tried || top === least); at++) {
    const other = table.tried < table.columnCount ? at + randomBelow(table.columnCount - at) : at;
    const feature = load<u32>(table.shuffled + (other << 2));
    store<u32>(table.shuffled + (other << 2), load<u32>(table.shuffled + (at << 2)));
    store<u32>(table.shuffled + (at << 2), feature);
    const column = columnAt(table, feature);
    if (column.isCategory) scanCategory(table, node, feature);
    else {
      scanNumber(table, node, feature, 1);
      if (countAt(node.histogram + column.offset, 0) > 0) scanNumber(table, node, feature, 0);
    }
  }
  node.gain = top > least ? top - own : 0;
}

/** Gives a branch to every code, those too that no row of the node has. */
export function settleBranches(table: Table, node: Node): void {
  const column = columnAt(table, node.feature);
  const bins = node.histogram + column.offset;
  const branches = branchesOf(node);
  if (countAt(bins, 0) === 0) node.fallback = <u32>(2 * countOf(node.firstHigh) < countOf(node.sumHigh));
  else if (column.isCategory) node.fallback = load<u8>(branches);
  if (column.isCategory) {
    for (let code: u32 = 0; code < column.size; code++)
      if (countAt(bins, code) === 0) store<u8>(branches + code, node.fallback);
    return;
  }
  // The threshold goes midway across empty bins, or above all numbers if it parts them from the missing values.
  let below = node.lastCode;
  while (below > 1 && countAt(bins, below) === 0) below--;
  let above = node.lastCode + 1;
  while (above < column.size && countAt(bins, above) === 0) above++;
  node.lastCode = above < column.size ? (below + above - 1) >> 1 : column.size - 1;
  for (let code: u32 = 1; code < column.size; code++) store<u8>(branches + code, <u32>(code > node.lastCode));
  store<u8>(branches, node.fallback);
}
