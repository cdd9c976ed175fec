import { columnAt, Node, SUM_BYTES, Table } from "./layout";

const BLOCK_ROWS: usize = 128;
const block = memory.data(128 * 16, 16);
const touched = memory.data(4);

function add(bin: usize, sums: v128): void {
  v128.store(bin, i64x2.add(v128.load(bin), sums));
}

function addDense(table: Table, histogram: usize, rows: usize, count: usize): void {
  const width = <usize>table.denseCount;
  const codes = table.denseCodes;
  const offsets = table.denseOffsets;
  const sums = table.sums;
  // Touching all rows of a block first lets their cache misses overlap.
  let seen: u32 = 0;
  for (let at: usize = 0; at < count; at++) {
    const row = load<usize>(rows + (at << 2));
    v128.store(block + (at << 4), v128.load(sums + (row << 4)));
    seen += load<u8>(codes + row * width) + load<u8>(codes + row * width + width - 1);
  }
  store<u32>(touched, seen);

  let input: usize = 0;
  for (; input + 4 <= width; input += 4) {
    const a = histogram + load<u32>(offsets + (input << 2));
    const b = histogram + load<u32>(offsets + (input << 2), 4);
    const c = histogram + load<u32>(offsets + (input << 2), 8);
    const d = histogram + load<u32>(offsets + (input << 2), 12);
    const first = codes + input;
    for (let at: usize = 0; at < count; at++) {
      const four = load<u32>(first + load<usize>(rows + (at << 2)) * width);
      const own = v128.load(block + (at << 4));
      add(a + ((four << 4) & 0xff0), own);
      add(b + ((four >> 4) & 0xff0), own);
      add(c + ((four >> 12) & 0xff0), own);
      add(d + ((four >> 20) & 0xff0), own);
    }
  }
  for (; input < width; input++) {
    const bins = histogram + load<u32>(offsets + (input << 2));
    for (let at: usize = 0; at < count; at++) {
      const code = <usize>load<u8>(codes + input + load<usize>(rows + (at << 2)) * width);
      add(bins + (code << 4), v128.load(block + (at << 4)));
    }
  }
}

function addSparse(table: Table, node: Node): void {
  const histogram = node.histogram;
  for (let at = node.start; at < node.end; at++) {
    const row = load<u32>(table.rows + (at << 2));
    const own = v128.load(table.sums + (row << 4));
    const end = table.sparseBins + (load<u32>(table.sparseStarts + (row << 2), 4) << 2);
    for (
      let entry = table.sparseBins + (load<u32>(table.sparseStarts + (row << 2)) << 2);
      entry < end;
      entry += 4
    )
      add(histogram + load<u32>(entry), own);
  }
  for (let feature: u32 = 0; feature < table.columnCount; feature++) {
    const column = columnAt(table, feature);
    if (column.usualCode < 0) continue;
    const bins = histogram + column.offset;
    let rest = i64x2(node.sumLow, node.sumHigh);
    for (let code: usize = 0; code < column.size; code++)
      rest = i64x2.sub(rest, v128.load(bins + (code << 4)));
    v128.store(bins + (column.usualCode << 4), rest);
  }
}

/** Sums a node's rows by each input's code. */
export function fillHistogram(table: Table, node: Node): void {
  memory.fill(node.histogram, 0, table.histogramBytes);
  if (table.denseCount > 0)
    for (let at = <usize>node.start; at < node.end; at += BLOCK_ROWS)
      addDense(table, node.histogram, table.rows + (at << 2), min(BLOCK_ROWS, <usize>node.end - at));
  if (table.sparseStarts) addSparse(table, node);
}

export function subtract(whole: usize, part: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += SUM_BYTES)
    v128.store(whole + at, i64x2.sub(v128.load(whole + at), v128.load(part + at)));
}
