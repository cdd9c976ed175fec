import { check, isListOf, isObject, isSize, isText } from "../../runtime/checks";
import { InputError } from "../../runtime/errors";
import type { ModelFile } from "../../runtime/format";
import type { StoredLayer } from "../../runtime/net/format";
import { sizeOf } from "../../runtime/net/layers/kind";
import { readModelFile } from "../../runtime/read-model";
import { storedWeights, withWeights } from "../weights";
import { FLOAT_BYTES, packFloats, unpackFloats } from "./floats";
import { netOf } from "./limits";

// A safetensors file is the length of its header (64 bits, little-endian), the header as JSON, and the tensors' bytes.
const LENGTH_BYTES = 8;
/** The format's own limit. */
const MAX_HEADER_BYTES = 100_000_000;

/** The weights as tensors named `layer/weight`, and the rest of the model file as the metadata `modelpad`. */
export function toSafetensors(model: ModelFile): Blob {
  const net = netOf(model);
  const tensors = storedWeights(net.layers);
  let end = 0;
  const entries = tensors.map(({ key, shape, values }) => [
    key,
    { dtype: "F32", shape, data_offsets: [end, (end += values.length * FLOAT_BYTES)] },
  ]);
  const modelpad = JSON.stringify({ ...model, predictor: { ...net, layers: withWeights(net.layers, {}) } });
  const header = new TextEncoder().encode(
    JSON.stringify({ __metadata__: { modelpad }, ...Object.fromEntries(entries) }),
  );
  // Readers that map the file want the tensors aligned.
  const padding = " ".repeat(-header.length & 7);
  const length = new DataView(new ArrayBuffer(LENGTH_BYTES));
  length.setBigUint64(0, BigInt(header.length + padding.length), true);
  return new Blob([length, header, padding, packFloats(tensors)], { type: "application/octet-stream" });
}

function parseObject(text: string): Record<string, unknown> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    parsed = undefined;
  }
  check(isObject(parsed), "its header is not valid JSON");
  return parsed as Record<string, unknown>;
}

async function readHeader(file: Blob) {
  check(file.size > LENGTH_BYTES, "it is cut short");
  const length = Number(new DataView(await file.slice(0, LENGTH_BYTES).arrayBuffer()).getBigUint64(0, true));
  check(length <= Math.min(MAX_HEADER_BYTES, file.size - LENGTH_BYTES), "it is cut short");
  const { __metadata__: metadata, ...entries } = parseObject(
    await file.slice(LENGTH_BYTES, LENGTH_BYTES + length).text(),
  );
  if (!isObject(metadata) || !isText(metadata.modelpad)) {
    throw new InputError(
      "This safetensors file holds weights, but not the layers and features that go with them. Use one that Modelpad exported.",
    );
  }
  return {
    model: parseObject(metadata.modelpad as string),
    entries,
    data: file.slice(LENGTH_BYTES + length),
  };
}

/** Tensors must fill the data exactly, so a header cannot ask for more memory than the file takes. */
function placesOf(entries: Record<string, unknown>, bytes: number) {
  const places = Object.entries(entries).map(([key, entry]) => {
    check(
      isObject(entry) &&
        entry.dtype === "F32" &&
        isListOf(entry.shape, isSize) &&
        isListOf(entry.data_offsets, Number.isSafeInteger),
      `"${key}" is not a float32 tensor`,
    );
    const { shape, data_offsets } = entry as { shape: number[]; data_offsets: number[] };
    const [start, end] = data_offsets;
    check(end - start === sizeOf(shape) * FLOAT_BYTES, `the size of "${key}" does not fit its shape`);
    return { key, start, end };
  });
  let reached = 0;
  for (const { key, start, end } of places.sort((a, b) => a.start - b.start)) {
    check(start === reached, `"${key}" does not start where the tensor before it ends`);
    reached = end;
  }
  check(reached === bytes, reached > bytes ? "it is cut short" : "it has bytes after its last tensor");
  return places;
}

const isLayer = (layer: unknown) =>
  isObject(layer) &&
  isText(layer.name) &&
  isObject(layer.weights) &&
  Object.values(layer.weights).every(isObject);

export async function fromSafetensors(file: Blob): Promise<ModelFile> {
  const { model, entries, data } = await readHeader(file);
  const places = placesOf(entries, data.size);
  check(isObject(model.predictor) && isListOf(model.predictor.layers, isLayer), "its layers are incomplete");
  const net = model.predictor as { layers: StoredLayer[] };
  const keys = storedWeights(net.layers).map(({ key }) => key);
  check(new Set(keys).size === keys.length, "two of its layers have one name");
  const floats = unpackFloats(await data.arrayBuffer());
  const state = places.map(({ key, start, end }) => [
    key,
    floats.subarray(start / FLOAT_BYTES, end / FLOAT_BYTES),
  ]);
  return readModelFile({
    ...model,
    predictor: { ...net, layers: withWeights(net.layers, Object.fromEntries(state)) },
  });
}
