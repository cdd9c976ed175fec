import type * as tfjs from "@tensorflow/tfjs";
import { z } from "zod";
import type { GraphFacts } from "../graph/facts";

/** TensorFlow.js is handed in, never imported, so that the page can read a layer's schema without loading it. */
export type Tf = typeof tfjs;
export type Tensor = tfjs.Tensor;

/** The shape of one row, without the batch dimension. */
export type Shape = number[];

export interface Fans {
  fanIn: number;
  fanOut: number;
  blankFirstRow?: boolean;
}

export interface WeightSpec {
  shape: Shape;
  /** A constant, or random with a spread that follows from the fans. */
  initial: number | Fans;
  /** A running statistic, which the layer updates itself. */
  tracked?: boolean;
  /** Set for a tracked weight that is worked out from the training rows beforehand, and cannot be typed in. */
  fromData?: boolean;
}

/** What layers may need to know of the data, beyond its shape. */
export interface DataFacts {
  /** The number of values of each category column. */
  vocabularies?: number[];
  /** The input's width when each category column is one code. */
  codedWidth?: number;
  /** How many different values each number among the inputs has. */
  distinct?: number[];
  /** Set for a graph net. */
  graph?: GraphFacts;
}

export interface Pass {
  tf: Tf;
  training: boolean;
  /** Uniform on [0, 1): new at each step, and the same on every backend. */
  noise(shape: Shape): Tensor;
  /** Gives a tracked weight its next value. Only in training. */
  track(weight: string, value: Tensor): void;
  /** Where a batch is padded: a column with 1 / count for each real row, and 0 for the rest. */
  rowShares?: Tensor;
}

/** What the canvas knows of any kind of layer. */
export interface LayerCard<Schema extends z.ZodObject = z.ZodObject, Spec = z.output<Schema>> {
  label: string;
  help: string;
  schema: Schema;
  /** Whether it takes two or more inputs rather than one. */
  merges?: boolean;
  /** Whether it takes the input, with a code for each category column in place of its 0/1 inputs. */
  readsCodes?: boolean;
  /** Whether it needs the table's numbers in their places: from the input, or from a layer that reads codes. */
  readsNumbers?: boolean;
  /** A few words for its box on the canvas. */
  summary(spec: Spec): string;
}

export interface LayerKind<
  Schema extends z.ZodObject = z.ZodObject,
  Spec = z.output<Schema>,
> extends LayerCard<Schema, Spec> {
  /** Throws an `InputError` that explains why the inputs do not fit. Left out: the input's shape. */
  shape?(spec: Spec, inputs: Shape[], facts: DataFacts): Shape;
  weights?(spec: Spec, inputs: Shape[], facts: DataFacts): Record<string, WeightSpec>;
  /** Multiply-adds for one row. Left out: one for each weight. */
  cost?(spec: Spec, inputs: Shape[], output: Shape): number;
  /** Values that it needs for one row besides its output. */
  scratch?(spec: Spec, inputs: Shape[], output: Shape): number;
  forward(spec: Spec, inputs: Tensor[], weights: Record<string, Tensor>, pass: Pass): Tensor;
}

export const defineLayer = <Schema extends z.ZodObject>(kind: LayerKind<Schema>) => kind;

/** The schema of a layer: its own settings, and the fields that place it in a net. */
export function layerSchemaOf<Kind extends string, Settings extends z.ZodRawShape>(
  kind: Kind,
  settings: Settings,
) {
  return z.strictObject({
    kind: z.literal(kind).meta({ hidden: true }),
    name: z.string().min(1).optional().meta({ hidden: true, description: "What other layers call it." }),
    inputs: z
      .array(z.string())
      .optional()
      .meta({ hidden: true, description: "The layers it takes. Left out: the one before it." }),
    ...settings,
  });
}
