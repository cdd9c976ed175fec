import { addInto, copyRun } from "./simd";

// Convolution and pooling both start from the windows of a batch of images (channels last), written out one to a
// row. Their gradients fold such rows back.

export function windows(
  fold: bool,
  rows: usize,
  images: usize,
  padding: f32,
  batch: i32,
  height: i32,
  width: i32,
  channels: i32,
  outHeight: i32,
  outWidth: i32,
  windowHeight: i32,
  windowWidth: i32,
  strideY: i32,
  strideX: i32,
  padTop: i32,
  padLeft: i32,
): void {
  const pixel = <usize>channels * 4;
  const line = <usize>windowWidth * pixel;
  if (fold) memory.fill(images, 0, <usize>(batch * height * width) * pixel);
  for (let image = 0; image < batch; image++) {
    for (let outY = 0; outY < outHeight; outY++) {
      for (let outX = 0; outX < outWidth; outX++) {
        const left = outX * strideX - padLeft;
        const firstX = max(0, left);
        const skipped = <usize>(firstX - left) * pixel;
        const inside = <usize>max(0, min(width, left + windowWidth) - firstX) * pixel;
        for (let y = outY * strideY - padTop, end = y + windowHeight; y < end; y++, rows += line) {
          const bytes = y >= 0 && y < height ? inside : 0;
          const source = images + <usize>((image * height + y) * width + firstX) * pixel;
          if (fold) {
            inline.always(addInto(source, rows + skipped, bytes));
            continue;
          }
          if (bytes < line) for (let at: usize = 0; at < line; at += 4) store<f32>(rows + at, padding);
          inline.always(copyRun(rows + skipped, source, bytes));
        }
      }
    }
  }
}

/** Gives each value of `from` (outer × inner) to the first largest of its `length` rivals, and zeros to the others. */
export function routeToLargest(
  to: usize,
  from: usize,
  rivals: usize,
  outer: i32,
  length: usize,
  inner: usize,
): void {
  const row = inner * 4;
  memory.fill(to, 0, <usize>outer * length * row);
  for (let block = 0; block < outer; block++, from += row, to += length * row, rivals += length * row) {
    for (let at: usize = 0; at < row; at += 4) {
      let best = at;
      for (let other = at + row; other < length * row; other += row) {
        best = select<usize>(other, best, load<f32>(rivals + other) > load<f32>(rivals + best));
      }
      store<f32>(to + best, load<f32>(from + at));
    }
  }
}
