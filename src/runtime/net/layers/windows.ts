import { check, isSize } from "../../checks";
import { activationOf } from "../activations";
import type { StoredLayer } from "../format";
import { weightOf, type PrepareLayer } from "./kind";

/** How many places a window takes along one axis. */
export const positionsAlong = (length: number, size: number, stride: number, padded: boolean) =>
  Math.ceil((padded ? length : length - size + 1) / stride);

/** `slide` visits each pixel inside each window: the window's number, the pixel's place in it, and in the input. */
function windowsOf(layer: StoredLayer, input: number[]) {
  const rank = layer.kind.endsWith("2d") ? 2 : 1;
  const [size, stride] = [layer.size, layer.stride ?? layer.size] as number[];
  const padded = layer.padding === "same";
  const lengths = input.slice(0, -1).map((length) => positionsAlong(length, size, stride, padded));
  check(
    input.length === rank + 1 && [size, stride, ...lengths].every(isSize),
    `layer "${layer.name}" does not fit its input`,
  );
  const axes = lengths.map((count, axis) => {
    const before = padded ? Math.max(0, (count - 1) * stride + size - input[axis]) >> 1 : 0;
    return { count, size, before, length: input[axis] };
  });
  const [down, across] = rank === 2 ? axes : [{ count: 1, size: 1, before: 0, length: 1 }, axes[0]];

  function slide(visit: (window: number, offset: number, pixel: number) => void) {
    for (let window = 0; window < down.count * across.count; window++) {
      const top = Math.floor(window / across.count) * stride - down.before;
      const left = (window % across.count) * stride - across.before;
      for (let y = Math.max(0, top); y < Math.min(down.length, top + down.size); y++)
        for (let x = Math.max(0, left); x < Math.min(across.length, left + size); x++)
          visit(window, (y - top) * size + x - left, y * across.length + x);
    }
  }
  return { lengths, channels: input[rank], window: lengths.map(() => size), area: size ** rank, slide };
}

export const convolution: PrepareLayer = (layer, [inputShape]) => {
  const { lengths, channels, window, slide } = windowsOf(layer, inputShape);
  const filters = Number(layer.filters);
  const kernel = weightOf(layer, "kernel", [...window, channels, filters]);
  const bias = weightOf(layer, "bias", [filters]);
  const activate = activationOf(layer);
  return {
    shape: [...lengths, filters],
    apply([input], output) {
      output.fill(0);
      slide((place, offset, pixel) => {
        for (let c = 0, at = offset * channels * filters; c < channels; c++) {
          const value = input[pixel * channels + c];
          for (let f = 0; f < filters; f++) output[place * filters + f] += value * kernel[at++];
        }
      });
      for (let at = 0; at < output.length; at++) output[at] = activate(output[at] + bias[at % filters]);
    },
  };
};

export const pooling: PrepareLayer = (layer, [inputShape]) => {
  const { lengths, channels, area, slide } = windowsOf(layer, inputShape);
  const largest = layer.mode === "max";
  return {
    shape: [...lengths, channels],
    apply([input], output) {
      output.fill(largest ? -Infinity : 0);
      slide((place, _offset, pixel) => {
        for (let c = 0, at = place * channels; c < channels; c++, at++) {
          const value = input[pixel * channels + c];
          output[at] = largest ? Math.max(output[at], value) : output[at] + value / area;
        }
      });
    },
  };
};
