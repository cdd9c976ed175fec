import { InputError } from "../../runtime/errors";
import { countOf } from "../schemas";
import { defineLayer, layerSchemaOf } from "./kind";

/** The input then holds its numbers, followed by a code for each category column. Code 0 is a value never seen. */
export const embedding = defineLayer({
  label: "Embedding",
  help: "Learns a short vector for each value of the category columns, and passes the numbers on.",
  schema: layerSchemaOf("embedding", {
    size: countOf(8, 4096, "Size", "The length of each value's vector."),
  }),
  readsCodes: true,
  summary: ({ size }) => `${size} a column`,
  shape({ size }, [[width]], { vocabularies = [] }) {
    if (vocabularies.length === 0)
      throw new InputError(
        "No feature is a category. Add a text column, or read one as Categories under Features.",
      );
    return [width + vocabularies.length * (size - 1)];
  },
  weights: ({ size }, _inputs, { vocabularies = [] }) =>
    Object.fromEntries(
      vocabularies.map((levels, at) => [
        `table${at + 1}`,
        { shape: [levels + 1, size], initial: { fanIn: 16 * size, fanOut: size, blankFirstRow: true } },
      ]),
    ),
  cost: (_spec, _inputs, [width]) => width,
  forward(_spec, [x], weights, { tf }) {
    const tables = Object.values(weights);
    const numbers = x.shape[1]! - tables.length;
    const vectors = tables.map((table, at) =>
      tf.gather(table, tf.cast(tf.reshape(tf.slice(x, [0, numbers + at], [-1, 1]), [-1]), "int32")),
    );
    return tf.concat(numbers > 0 ? [tf.slice(x, [0, 0], [-1, numbers]), ...vectors] : vectors, 1);
  },
});
