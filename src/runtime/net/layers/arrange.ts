import { check, isListOf, isSize } from "../../checks";
import { sizeOf, weightOf, type PrepareLayer } from "./kind";

export const reshape: PrepareLayer = (layer, [input]) => {
  check(
    isListOf(layer.shape, isSize) && sizeOf(layer.shape) === sizeOf(input),
    `layer "${layer.name}" has a wrong shape`,
  );
  return { shape: layer.shape, apply: ([values], output) => output.set(values) };
};

export const add: PrepareLayer = (layer, shapes) => {
  check(new Set(shapes.map(String)).size === 1, `the inputs of layer "${layer.name}" differ in shape`);
  return {
    shape: shapes[0],
    apply(inputs, output) {
      output.fill(0);
      for (const input of inputs) for (let at = 0; at < output.length; at++) output[at] += input[at];
    },
  };
};

export const concatenate: PrepareLayer = (layer, shapes) => {
  const leading = shapes.map((shape) => shape.slice(0, -1));
  check(new Set(leading.map(String)).size === 1, `the inputs of layer "${layer.name}" differ in shape`);
  const widths = shapes.map((shape) => shape.at(-1)!);
  return {
    shape: [...leading[0], widths.reduce((sum, width) => sum + width)],
    apply(inputs, output) {
      for (let line = 0, at = 0; at < output.length; line++) {
        for (const [part, width] of widths.entries())
          for (let c = 0; c < width; c++) output[at++] = inputs[part][line * width + c];
      }
    },
  };
};

export const embedding: PrepareLayer = (layer, [[width]]) => {
  const size = Number(layer.size);
  const tables = Object.keys(layer.weights).map((_, at) => {
    const name = `table${at + 1}`;
    return weightOf(layer, name, [layer.weights[name]?.shape?.[0], size]);
  });
  const numbers = width - tables.length;
  check(numbers >= 0 && isSize(size), `layer "${layer.name}" does not fit the features`);
  return {
    shape: [numbers + tables.length * size],
    apply([input], output) {
      output.set(input.subarray(0, numbers));
      tables.forEach((table, at) => {
        const start = input[numbers + at] * size;
        output.set(table.subarray(start, start + size), numbers + at * size);
      });
    },
  };
};
