import { z } from "zod";
import { InputError } from "../../runtime/errors";
import { sizeOf } from "../../runtime/net/layers/kind";
import { defineLayer, layerSchemaOf, type Shape } from "./kind";

function resolve(wanted: Shape | undefined, size: number): Shape {
  const side = Math.sqrt(size);
  if (!wanted) return Number.isInteger(side) && side > 2 ? [side, side, 1] : [size, 1];
  const rest = size / sizeOf(wanted.filter((length) => length > 0));
  const shape = wanted.map((length) => (length > 0 ? length : rest));
  if (Number.isInteger(rest) && sizeOf(shape) === size) return shape;
  throw new InputError(`Its input has ${size} values, which do not fill ${wanted.join(" × ")}.`);
}

export const reshape = defineLayer({
  label: "Reshape",
  help: "Arranges the values as a signal (length, channels) or an image (height, width, channels).",
  schema: layerSchemaOf("reshape", {
    shape: z
      .array(z.int().refine((length) => length > 0 || length === -1, "Use sizes of 1 or more, or -1."))
      .min(1)
      .max(3)
      .optional()
      .meta({
        title: "Shape",
        description:
          "The new sizes, such as 8, 8, 1. One size may be -1, for whatever fits. Empty: a square image, else a signal.",
        placeholder: "Auto",
      }),
  }),
  summary: ({ shape }) => shape?.join(" × ") ?? "auto",
  shape: ({ shape }, [input]) => resolve(shape, sizeOf(input)),
  forward: ({ shape }, [x], _weights, { tf }) =>
    tf.reshape(x, [x.shape[0], ...resolve(shape, x.size / x.shape[0])]),
});

export const flatten = defineLayer({
  label: "Flatten",
  help: "Lays a signal or an image out in one line, for a Dense layer.",
  schema: layerSchemaOf("flatten", {}),
  summary: () => "to one line",
  shape: (_spec, [input]) => [sizeOf(input)],
  forward: (_spec, [x], _weights, { tf }) => tf.reshape(x, [x.shape[0], -1]),
});
