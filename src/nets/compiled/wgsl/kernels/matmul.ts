import type { Operations } from "../../operations";
import { forEach, readIf, type Kernel, type Values } from "../shader";

/** A workgroup of 8 × 8 threads makes a tile of this side, each thread 4 × 4 values of it. */
const TILE = 32;
/** How much of the inner dimension it holds at once: four values of each operand for each thread. */
const DEPTH = 8;
/** Fewer workgroups than this leave much of a GPU idle. */
const ENOUGH_GROUPS = 128;
const MIN_PART_DEPTH = 512;
/** In multiply-adds. A smaller product has too few tiles to repay their barriers, or their time to compile. */
const MIN_FOR_TILES = 2 ** 18;

type Product = Operations["matmul"];

const tilesOf = ({ m, n }: Product) => Math.ceil(m / TILE) * Math.ceil(n / TILE);

/** A small result with long sums, such as a filter's gradient, is made in parts that are then added in order. */
export const partsOf = (product: Product) =>
  Math.max(1, Math.floor(Math.min(ENOUGH_GROUPS / tilesOf(product), product.k / MIN_PART_DEPTH)));

/** Fills `tile` with 32 lines of an operand from `first` on. Neighbouring threads read neighbouring values. */
function fill(tile: string, operand: Values, first: string, lines: number, k: number, alongK: boolean) {
  const valueAt = (offset: number) => {
    const index = alongK ? `(lane + ${offset}) * ${k} + deep` : `deep * ${lines} + lane + ${offset}`;
    return `f(${readIf(`deep < end && lane + ${offset} < ${lines}`, operand, index)})`;
  };
  return `{
    let d = thread ${alongK ? "%" : "/"} 8;
    let four = thread ${alongK ? "/" : "%"} 8;
    let deep = start + d;
    let lane = ${first} + four * 4;
    ${tile}[d * 8 + four] = vec4f(${[0, 1, 2, 3].map(valueAt)});
  }`;
}

function tiled(product: Product, [a, b]: Values[]): Kernel {
  const { m, n, k, transposeA, transposeB } = product;
  const [tiles, across, parts] = [tilesOf(product), Math.ceil(n / TILE), partsOf(product)];
  const partDepth = Math.ceil(k / parts);
  return {
    groups: tiles * parts,
    threads: 64,
    declarations: `
      var<workgroup> tileA: array<vec4f, ${DEPTH * 8}>;
      var<workgroup> tileB: array<vec4f, ${DEPTH * 8}>;`,
    main: `
      let part = group / ${tiles};
      let top = group % ${tiles} / ${across} * ${TILE};
      let left = group % ${across} * ${TILE};
      let end = min((part + 1) * ${partDepth}, ${k});
      var sums = mat4x4f();
      for (var start = part * ${partDepth}; start < end; start += ${DEPTH}) {
        ${fill("tileA", a, "top", m, k, !transposeA)}
        ${fill("tileB", b, "left", n, k, transposeB)}
        workgroupBarrier();
        for (var d = 0u; d < ${DEPTH}; d++) {
          let a = tileA[d * 8 + thread / 8];
          let b = tileB[d * 8 + thread % 8];
          sums += mat4x4f(a.x * b, a.y * b, a.z * b, a.w * b);
        }
        workgroupBarrier();
      }
      for (var at = 0u; at < 16; at++) {
        let row = top + thread / 8 * 4 + at / 4;
        let column = left + thread % 8 * 4 + at % 4;
        if (row < ${m} && column < ${n}) { finish((part * ${m} + row) * ${n} + column, u(sums[at / 4][at % 4])); }
      }`,
  };
}

function direct({ m, n, k, transposeA, transposeB }: Product, [a, b]: Values[]): Kernel {
  const left = a(transposeA ? `d * ${m} + i / ${n}` : `i / ${n} * ${k} + d`);
  const right = b(transposeB ? `i % ${n} * ${k} + d` : `d * ${n} + i % ${n}`);
  return forEach(
    m * n,
    `var sum = 0.0; for (var d = 0u; d < ${k}; d++) { sum += f(${left}) * f(${right}); } finish(i, u(sum));`,
  );
}

/** The result is parts × m × n. */
export function matmul(product: Product, { inputs }: { inputs: Values[] }): Kernel {
  const { m, n, k } = product;
  return (m * n * k < MIN_FOR_TILES && partsOf(product) === 1 ? direct : tiled)(product, inputs);
}
