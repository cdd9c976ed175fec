import { InputError } from "../../runtime/errors";
import { defineLayer, layerSchemaOf, type Shape } from "./kind";

const listed = (shapes: Shape[]) => shapes.map((shape) => shape.join(" × ")).join(" and ");
const allAlike = (shapes: Shape[]) => new Set(shapes.map(String)).size === 1;

export const add = defineLayer({
  label: "Add",
  help: "Sums its inputs, as in a skip connection.",
  schema: layerSchemaOf("add", {}),
  merges: true,
  summary: () => "sum",
  shape(_spec, inputs) {
    if (allAlike(inputs)) return inputs[0];
    throw new InputError(`It cannot add ${listed(inputs)}. Give its inputs one shape, or use Concatenate.`);
  },
  forward: (_spec, inputs, _weights, { tf }) => inputs.reduce((sum, x) => tf.add(sum, x)),
});

export const concatenate = defineLayer({
  label: "Concatenate",
  help: "Puts its inputs side by side, to join branches.",
  schema: layerSchemaOf("concatenate", {}),
  merges: true,
  summary: () => "side by side",
  shape(_spec, inputs) {
    if (!allAlike(inputs.map((shape) => shape.slice(0, -1))))
      throw new InputError(
        `It cannot join ${listed(inputs)}: only the last size may differ. Flatten them first.`,
      );
    return [...inputs[0].slice(0, -1), inputs.reduce((sum, shape) => sum + shape.at(-1)!, 0)];
  },
  forward: (_spec, inputs, _weights, { tf }) => tf.concat(inputs, inputs[0].rank - 1),
});
