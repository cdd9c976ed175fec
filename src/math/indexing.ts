import { add, div, fail, mul, real, sub, type Scalar } from "./scalar";
import { buildSparse, eachEntry } from "./sparse";
import {
  at,
  build,
  checkSize,
  countOf,
  dense,
  describe,
  isScalar,
  sizeText,
  vectorOf,
  type Dense,
  type Sparse,
  type Value,
} from "./value";

/** One for each axis; `undefined` takes all of it. */
export type Selectors = (Value | undefined)[];

function positionsOf(selector: Value | undefined, length: number, axis: number): number[] {
  const all = () => Array.from({ length }, (_, i) => i);
  if (!selector) return all();
  const listed = vectorOf(selector.kind === "except" ? selector.positions : selector).map(real);
  const wrong = listed.find((i) => !Number.isInteger(i) || i < 1 || i > length);
  if (wrong !== undefined)
    fail(`There is no ${["row", "column", "sheet"][axis]} ${wrong}: they count from 1 to ${length}.`);
  if (selector.kind !== "except") return listed.map((i) => i - 1);
  const left = new Set(listed);
  return all().filter((i) => !left.has(i + 1));
}

function selection(a: Dense | Sparse, selectors: Selectors) {
  if (selectors.length > a.shape.length) fail(`Too many indices for ${describe(a)}.`);
  const lists = a.shape.map((length, axis) => positionsOf(selectors[axis], length, axis));
  // One number picks along an axis and drops it.
  const shape = lists.flatMap((list, axis) =>
    selectors[axis] && isScalar(selectors[axis]) ? [] : [list.length],
  );
  return { lists, shape };
}

export function pick(a: Dense | Sparse, selectors: Selectors): Value {
  const { lists, shape } = selection(a, selectors);
  const [rows, columns = [0], sheets = [0]] = lists;
  if (a.kind === "sparse" && shape.length === 2) {
    checkSize(shape, Infinity);
    const targets = new Map<number, number[]>();
    columns.forEach((from, to) => targets.get(from)?.push(to) ?? targets.set(from, [to]));
    return buildSparse(shape, (put) =>
      rows.forEach((from, i) =>
        a.rows[from].forEach((x, j) => targets.get(j)?.forEach((to) => put(i, to, x))),
      ),
    );
  }
  const picked = build(
    lists.map((list) => list.length),
    (i, j, k) =>
      a.kind === "sparse" ? (a.rows[rows[i]].get(columns[j]) ?? 0) : at(a, rows[i], columns[j], sheets[k]),
  );
  const names = a.kind === "dense" && shape.length === 2 ? a.columns : undefined;
  return { ...picked, shape, columns: names && columns.map((j) => names[j]) };
}

/** A copy of `a` with the selected elements replaced. */
export function replace(a: Dense | Sparse, selectors: Selectors, value: Value): Value {
  const { lists, shape } = selection(a, selectors);
  checkSize(shape);
  const given = dense(value);
  const core = (sizes: number[]) => sizeText(sizes.filter((n) => n > 1));
  if (countOf(given.shape) > 1 && core(given.shape) !== core(shape))
    fail(`Cannot put ${describe(given)} into ${sizeText(shape) || 1} places.`);
  const [rows, columns = [0], sheets = [0]] = lists;
  const each = (put: (i: number, j: number, k: number, x: Scalar) => unknown) => {
    let next = 0;
    for (const i of rows)
      for (const j of columns) for (const k of sheets) put(i, j, k, given.data[next++ % given.data.length]);
  };
  if (a.kind === "sparse") {
    const changed = { ...a, rows: a.rows.map((row) => new Map(row)) };
    each((i, j, _, x) => changed.rows[i].set(j, x));
    return buildSparse(a.shape, (put) => eachEntry(changed, put));
  }
  const data = a.data.slice();
  each((i, j, k, x) => (data[(i * (a.shape[1] ?? 1) + j) * (a.shape[2] ?? 1) + k] = x));
  return { ...a, data };
}

/** Both ends are included. */
export function range(from: Scalar, step: Scalar, to: Scalar): Dense {
  const count = Math.floor(real(div(sub(to, from), step)) + 1e-10) + 1;
  if (!(count >= 1)) fail("The range is empty. To count down, give a step, as in 5:-1:1.");
  return build([count], (i) => add(from, mul(i, step)));
}

/** Joins along an axis. All blocks have the same number of axes. */
export function join(blocks: Dense[], axis: number): Dense {
  const others = (block: Dense) => sizeText(block.shape.toSpliced(axis, 1));
  const odd = blocks.find((block) => others(block) !== others(blocks[0]));
  if (odd) fail(`Cannot join ${describe(blocks[0])} and ${describe(odd)}: their sizes differ.`);
  const shape = blocks[0].shape.with(
    axis,
    blocks.reduce((sum, block) => sum + block.shape[axis], 0),
  );
  checkSize(shape);
  const sources = blocks.flatMap((block) => Array<Dense>(block.shape[axis]).fill(block));
  const offsets = blocks.flatMap((block) => Array.from({ length: block.shape[axis] }, (_, i) => i));
  return build(shape, (...place) => {
    const block = sources[place[axis]];
    place[axis] = offsets[place[axis]];
    return at(block, ...place);
  });
}

/** Stacks values of one size along a new axis. */
export function stack(values: Value[], axis: number): Dense {
  const blocks = values.map(dense);
  const odd = blocks.find((block) => sizeText(block.shape) !== sizeText(blocks[0].shape));
  if (odd) fail(`Cannot join ${describe(blocks[0])} and ${describe(odd)}: their sizes differ.`);
  return join(
    blocks.map((block) => ({ ...block, shape: block.shape.toSpliced(axis, 0, 1) })),
    axis,
  );
}

/** A vector counts as one row. */
export function asRow(value: Value): Dense {
  const a = dense(value);
  return a.shape.length < 2 ? { ...a, shape: [1, a.data.length] } : a;
}
