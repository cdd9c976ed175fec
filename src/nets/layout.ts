import { sum } from "../numeric/summary";
import { InputError } from "../runtime/errors";
import { sizeOf } from "../runtime/net/layers/kind";
import { kindOfLayer, asPlainLayer } from "./all-layers";
import type { DataFacts, Shape, WeightSpec } from "./layers/kind";
import { kindOfPlainLayer } from "./layers/registry";
import { INPUT, OUTPUT, upstreamOf, type WiredLayer, type Wiring } from "./wiring";

export interface LaidOutLayer {
  layer: WiredLayer;
  /** Unknown while this layer, or one before it, has a problem. */
  shape?: Shape;
  weights: Record<string, WeightSpec>;
  parameters: number;
  /** Multiply-adds for one row. */
  cost: number;
  /** How many numbers it holds in memory for one row. */
  values: number;
  /** Whether the output draws on it. Other layers are left out of training. */
  used: boolean;
  problem?: string;
}

export interface Layout {
  inputShape: Shape;
  /** The layers, each after those that it takes as inputs. */
  layers: LaidOutLayer[];
  parameters: number;
  cost: number;
  values: number;
  /** Whether category columns arrive as codes. */
  coded: boolean;
  /** The first thing that prevents training. */
  problem?: string;
}

export { sizeOf };

/** The weights that are learnt, without the running statistics. */
export const parametersIn = (weights: Record<string, WeightSpec>) =>
  sum(Object.values(weights).map(({ shape, tracked }) => (tracked ? 0 : sizeOf(shape))));

export function inputProblem(layer: WiredLayer, wiring: Wiring): string | undefined {
  const { label, merges } = kindOfLayer(layer);
  if (layer.name === INPUT || wiring.filter(({ name }) => name === layer.name).length > 1) {
    return `The name "${layer.name}" is taken. Give each layer its own.`;
  }
  const unknown = layer.inputs.find((input) => input !== INPUT && !wiring.some(({ name }) => name === input));
  if (unknown !== undefined) return `It takes "${unknown}", but no layer has that name.`;
  if (layer.inputs.some((input) => upstreamOf(wiring, input).has(layer.name))) return "It is part of a loop.";
  if (layer.inputs.length === 0) return "Nothing feeds it. Connect a layer to it.";
  if (merges && layer.inputs.length < 2)
    return `${label} needs two or more inputs. Connect another layer to it.`;
  if (!merges && layer.inputs.length > 1) return `${label} takes one input, but has ${layer.inputs.length}.`;
  return undefined;
}

function codesProblem(layer: WiredLayer, coded: boolean): string | undefined {
  const { label, readsCodes } = kindOfLayer(layer);
  const takesInput = layer.inputs.includes(INPUT);
  if (readsCodes && !takesInput)
    return `${label} reads the table's categories, so it must take the input itself.`;
  return coded && takesInput && !readsCodes
    ? "With an Embedding layer in the net, the input holds codes. Take the embedding's output instead."
    : undefined;
}

function numbersProblem(layer: WiredLayer, wiring: Wiring): string | undefined {
  const { label, readsNumbers } = kindOfLayer(layer);
  const source = wiring.find(({ name }) => name === layer.inputs[0]);
  return readsNumbers && source && !kindOfLayer(source).readsCodes
    ? `${label} reads the table's numbers, so it must take the input itself, or an Embedding layer.`
    : undefined;
}

/** Works out each layer's shape and weights. Faults are reported in the result, layer by layer, not thrown. */
export function layOut(wiring: Wiring, plainShape: Shape, facts: DataFacts = {}): Layout {
  const used = upstreamOf(wiring, OUTPUT);
  const coded = wiring.some(
    (layer) => used.has(layer.name) && kindOfLayer(layer).readsCodes && layer.inputs.includes(INPUT),
  );
  const inputShape = coded && facts.codedWidth ? [facts.codedWidth] : plainShape;
  const done = new Map<WiredLayer, LaidOutLayer>();

  const shapeOf = (name: string) =>
    name === INPUT ? inputShape : visit(wiring.find((layer) => layer.name === name)!).shape;

  function measure(layer: WiredLayer): Partial<LaidOutLayer> {
    const problem =
      inputProblem(layer, wiring) ?? codesProblem(layer, coded) ?? numbersProblem(layer, wiring);
    if (problem) return { problem };
    const inputs = layer.inputs.map(shapeOf);
    if (!inputs.every((shape) => shape !== undefined)) return {};
    try {
      const plain = asPlainLayer(layer);
      const kind = kindOfPlainLayer(plain);
      const shape = kind.shape?.(plain, inputs, facts) ?? inputs[0];
      const weights = kind.weights?.(plain, inputs, facts) ?? {};
      const parameters = parametersIn(weights);
      const values = sizeOf(shape) + (kind.scratch?.(plain, inputs, shape) ?? 0);
      return { shape, weights, parameters, values, cost: kind.cost?.(plain, inputs, shape) ?? parameters };
    } catch (error) {
      if (error instanceof InputError) return { problem: error.message };
      throw error;
    }
  }

  function visit(layer: WiredLayer): LaidOutLayer {
    if (!done.has(layer)) {
      done.set(layer, {
        layer,
        used: used.has(layer.name),
        weights: {},
        parameters: 0,
        cost: 0,
        values: 0,
        ...measure(layer),
      });
    }
    return done.get(layer)!;
  }

  wiring.forEach(visit);
  return summedUp([...done.values()], inputShape, coded);
}

export function summedUp(layers: LaidOutLayer[], inputShape: Shape, coded: boolean): Layout {
  const faulty = layers.find((entry) => entry.used && entry.problem);
  const total = (measured: "parameters" | "cost" | "values") =>
    sum(layers.map((entry) => (entry.used ? entry[measured] : 0)));
  return {
    inputShape,
    coded,
    layers,
    parameters: total("parameters"),
    cost: total("cost"),
    values: total("values") + sizeOf(inputShape),
    problem: faulty && `Layer ${faulty.layer.name}: ${faulty.problem}`,
  };
}
