import { freshName } from "../../runtime/fresh-name";
import { areFloat32 } from "../program/floats";
import { TYPES, type Attributes, type Node, type Port, type Tensor, type TensorType } from "./proto";

/** Builds a graph. Each method gives the name of a value. */
export class Graph {
  readonly inputs: Port[] = [];
  readonly tensors: Tensor[] = [];
  readonly nodes: Node[] = [];
  private readonly taken: Set<string>;
  private readonly known = new Map<string, string>();

  /** `reserved` are the names of the outputs. */
  constructor(reserved: string[]) {
    this.taken = new Set(reserved.map((name) => name.toLowerCase()));
  }

  input(port: Port): string {
    const name = freshName(port.name, this.taken);
    this.inputs.push({ ...port, name });
    return name;
  }

  /** Makes a value only once, however often it is asked for. */
  private once(key: unknown, make: (name: string) => void): string {
    const text = JSON.stringify(key, (_, value) =>
      Number.isFinite(value) || typeof value !== "number" ? value : String(value),
    );
    if (!this.known.has(text)) {
      const name = freshName(`_mp${this.known.size + 1}`, this.taken);
      this.known.set(text, name);
      make(name);
    }
    return this.known.get(text)!;
  }

  op(op: string, inputs: string[], attributes: Attributes = {}): string {
    return this.once([op, inputs, attributes], (output) =>
      this.nodes.push({ op, inputs, output, attributes }),
    );
  }

  tensor(type: TensorType, values: (number | string)[], shape = [values.length]): string {
    return this.once([type, values, shape], (name) => this.tensors.push({ name, type, shape, values }));
  }

  cast = (x: string, to: TensorType) => this.op("Cast", [x], { to: TYPES[to] });
  number = (value: number) => this.tensor("double", [value], []);
  integer = (value: number) => this.tensor("int64", [value], []);
  integers = (values: number[]) => this.tensor("int64", values);
  reshape = (x: string, shape: number[]) => this.op("Reshape", [x, this.integers(shape)]);
  gather = (table: string, places: string, axis = 0) => this.op("Gather", [table, places], { axis });

  /** Float64, stored as float32 where that loses nothing. */
  numbers(values: number[], shape = [values.length]): string {
    return areFloat32(values)
      ? this.cast(this.tensor("float", values, shape), "double")
      : this.tensor("double", values, shape);
  }

  /** Older runtimes have no Floor for float64. */
  floor(x: string): string {
    const towardsZero = this.cast(this.cast(x, "int64"), "double");
    return this.op("Sub", [towardsZero, this.cast(this.op("Greater", [towardsZero, x]), "double")]);
  }

  /** The number of rows, and then `rest`, as a shape. */
  shape(...rest: number[]): string {
    const rows = this.gather(this.op("Shape", [this.inputs[0].name]), this.integers([0]));
    return rest.length > 0 ? this.op("Concat", [rows, this.integers(rest)], { axis: 0 }) : rows;
  }

  /** For each row, the sum of the `values` that `rows` say are its own. */
  sumByRow(rows: string, values: string): string {
    // ScatterND would do too, but its threads race over a repeated row.
    const zeros = this.op("Expand", [this.number(0), this.shape()]);
    return this.op("ScatterElements", [zeros, rows, values], { reduction: "add" });
  }

  /** Lists with an entry for each row, as the columns of a matrix. */
  columns(lists: string[]): string {
    return this.op(
      "Concat",
      lists.map((list) => this.reshape(list, [-1, 1])),
      { axis: 1 },
    );
  }
}
