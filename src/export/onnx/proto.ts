import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";

/** `TensorProto.DataType`. */
export const TYPES = { float: 1, int32: 6, int64: 7, string: 8, bool: 9, double: 11 };
export type TensorType = keyof typeof TYPES;

export interface Tensor {
  name: string;
  type: TensorType;
  shape: number[];
  values: (number | string)[];
}

/** An input or an output. A dimension that is named can have any length. */
export interface Port {
  name: string;
  type: TensorType;
  shape: (number | string)[];
  help: string;
}

/** A node's attributes. A number among them is written as an integer. */
export type Attributes = Record<string, number | string | number[] | string[]>;

export interface Node {
  op: string;
  inputs: string[];
  output: string;
  attributes: Attributes;
}

export interface GraphParts {
  name: string;
  help: string;
  inputs: Port[];
  outputs: Port[];
  tensors: Tensor[];
  nodes: Node[];
}

const IR_VERSION = 8;
/** Opset 16 is the first in which ScatterElements can add. */
const OPSETS = { "": 16, "ai.onnx.ml": 2 };
const ML_OPS = ["LabelEncoder"];
/** `AttributeProto.AttributeType`, and the field that holds such a value. */
const ATTRIBUTES = { number: [2, 3], string: [3, 4], numbers: [7, 8], strings: [8, 9] };

type Field = number | string | Uint8Array;

/** A message, from its fields by their numbers in onnx.proto. A list is a repeated field. */
function message(fields: Record<number, Field | Field[] | undefined>): Uint8Array<ArrayBuffer> {
  const writer = new BinaryWriter();
  for (const [number, values = []] of Object.entries(fields)) {
    for (const value of Array.isArray(values) ? values : [values]) {
      if (typeof value === "number") writer.tag(+number, WireType.Varint).int64(value);
      else if (typeof value === "string") writer.tag(+number, WireType.LengthDelimited).string(value);
      else writer.tag(+number, WireType.LengthDelimited).bytes(value);
    }
  }
  return writer.finish();
}

function rawData(type: Exclude<TensorType, "string">, values: number[]): Uint8Array {
  if (type === "bool") return Uint8Array.from(values);
  if (type === "int32") return new Uint8Array(Int32Array.from(values).buffer);
  if (type === "int64") return new Uint8Array(BigInt64Array.from(values, BigInt).buffer);
  return new Uint8Array((type === "float" ? Float32Array : Float64Array).from(values).buffer);
}

const tensor = ({ name, type, shape, values }: Tensor) =>
  message({
    1: shape,
    2: TYPES[type],
    8: name,
    ...(type === "string" ? { 6: values } : { 9: rawData(type, values as number[]) }),
  });

function port({ name, type, shape, help }: Port) {
  const dimensions = shape.map((length) => message({ [typeof length === "number" ? 1 : 2]: length }));
  return message({
    1: name,
    2: message({ 1: message({ 1: TYPES[type], 2: message({ 1: dimensions }) }) }),
    3: help,
  });
}

function attribute([name, value]: [string, Attributes[string]]) {
  const kind = Array.isArray(value) ? `${typeof value[0]}s` : typeof value;
  const [type, field] = ATTRIBUTES[kind as keyof typeof ATTRIBUTES];
  return message({ 1: name, [field]: value, 20: type });
}

const node = ({ op, inputs, output, attributes }: Node) =>
  message({
    1: inputs,
    2: output,
    4: op,
    5: Object.entries(attributes).map(attribute),
    7: ML_OPS.includes(op) ? "ai.onnx.ml" : undefined,
  });

export const encodeModel = ({ name, help, inputs, outputs, tensors, nodes }: GraphParts) =>
  message({
    1: IR_VERSION,
    2: "Modelpad",
    6: help,
    7: message({
      1: nodes.map(node),
      2: name,
      5: tensors.map(tensor),
      11: inputs.map(port),
      12: outputs.map(port),
    }),
    8: Object.entries(OPSETS).map(([domain, version]) => message({ 1: domain, 2: version })),
  });
