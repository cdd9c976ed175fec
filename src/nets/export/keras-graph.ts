import type { StoredTensor } from "../../runtime/net/format";

type Config = Record<string, unknown>;

/** Collects the layers and weights of a Keras functional model. A layer is referred to by its name. */
export class KerasGraph {
  readonly layers: Config[] = [];
  readonly weights: (StoredTensor & { name: string })[] = [];
  private readonly taken = new Set<string>();

  /** Gives the new layer's name: `wanted`, as far as Keras allows. */
  add(
    className: string,
    wanted: string,
    inputs: string[],
    config: Config = {},
    weights: Record<string, StoredTensor> = {},
  ): string {
    const stem = wanted.replace(/\W/g, "_").replace(/^(?![a-z])/i, "layer_");
    let name = stem;
    for (let number = 2; this.taken.has(name); number++) name = `${stem}_${number}`;
    this.taken.add(name);
    this.layers.push({
      class_name: className,
      name,
      config: { name, ...config },
      inbound_nodes: inputs.length > 0 ? [inputs.map((input) => [input, 0, 0, {}])] : [],
    });
    for (const [weight, tensor] of Object.entries(weights))
      this.weights.push({ name: `${name}/${weight}`, ...tensor });
    return name;
  }

  reshape(wanted: string, input: string, shape: number[]): string {
    return this.add("Reshape", wanted, [input], { target_shape: shape });
  }

  /** (x − from) × scale + center, for each value on its own. The standard layer for that is a frozen batch normalisation. */
  rescale(wanted: string, input: string, units: { from?: number; scale: number; center?: number }[]): string {
    const vector = (pick: (unit: (typeof units)[number]) => number) => ({
      shape: [units.length],
      values: units.map(pick),
    });
    return this.add(
      "BatchNormalization",
      wanted,
      [input],
      { axis: -1, epsilon: 1e-12, trainable: false },
      {
        gamma: vector(({ scale }) => scale),
        beta: vector(({ center = 0 }) => center),
        moving_mean: vector(({ from = 0 }) => from),
        moving_variance: vector(() => 1),
      },
    );
  }

  topology(input: string, output: string) {
    return {
      class_name: "Model",
      config: {
        name: "model",
        layers: this.layers,
        input_layers: [[input, 0, 0]],
        output_layers: [[output, 0, 0]],
      },
    };
  }
}
