import { env, InferenceSession, Tensor } from "onnxruntime-web";
import { columnLength, valueAt } from "../../runtime/column";
import { wordsOf } from "../../runtime/text/terms";
import { toOnnx } from "../onnx/to-onnx";
import { largestDifference, predicted } from "./compare";

env.wasm.numThreads = 1;
env.logLevel = "error";

function tensorOf({ kind }, column) {
  const rows = columnLength(column);
  if (kind === "number" || kind === "time") return new Tensor("float64", column.values, [rows, 1]);
  const texts = Array.from({ length: rows }, (_, row) => valueAt(column, row) ?? "");
  if (kind === "text") return new Tensor("string", texts, [rows, 1]);
  if (kind === "length")
    return new Tensor(
      "float64",
      texts.map((text) => text.trim().length),
      [rows, 1],
    );
  const words = texts.map(wordsOf);
  const width = Math.max(1, ...words.map(({ length }) => length));
  const padded = words.flatMap((own) => Array.from({ length: width }, (_, at) => own[at] ?? ""));
  return new Tensor("string", padded, [rows, width]);
}

/** How far onnxruntime's answers lie from the runtime's. */
export async function onnxDifference(model, columns) {
  const { bytes, inputs } = toOnnx(model);
  const session = await InferenceSession.create(bytes);
  try {
    const feed = inputs.map((input) => [
      input.name,
      tensorOf(
        input,
        columns.find(({ name }) => name === input.column),
      ),
    ]);
    const results = await session.run(Object.fromEntries(feed));
    return largestDifference(predicted(model, columns), (name) => results[name].data);
  } finally {
    await session.release();
  }
}
