import { mean } from "../../numeric/summary";
import { columnAt } from "../../runtime/column";
import { featureWidth, inputWidth, partsOf, writerOf } from "../../runtime/encode";
import type { Needs, Writer } from "../../runtime/encodings/kind";
import type { NumberFeature } from "../../runtime/encodings/number";
import { partWidth, type Part } from "../../runtime/encodings/parts";
import { encodingOf, waysOf, type Feature } from "../../runtime/encodings/registry";
import { InputError } from "../../runtime/errors";
import type { ColumnReader, ModelPlan, PlannedFeature } from "../types";
import { encodingFor } from "./choose-encoding";
import { trainingOf, type Labelled } from "./training";

/** A table's columns as one model's inputs. */
export class EncodedTable {
  readonly parts: Part[];
  readonly width: number;

  constructor(
    readonly features: Feature[],
    private readonly read: ColumnReader,
    /** By column, for the features that looked at the target. */
    private readonly outOfFold = new Map<string, Writer>(),
  ) {
    this.parts = partsOf(features);
    this.width = inputWidth(features);
  }

  async writerOf(feature: Feature): Promise<Writer> {
    return this.outOfFold.get(feature.name) ?? writerOf(feature, await this.read(feature.name));
  }

  /** The same for a table of just these rows. It holds no more of the column than they need. */
  async writerAt(feature: Feature, rows: Int32Array): Promise<Writer> {
    const write = this.outOfFold.get(feature.name);
    if (write) return (place, into, at) => write(rows[place], into, at);
    return writerOf(feature, columnAt(await this.read(feature.name), rows));
  }

  /** Fills `matrix`, which holds zeros, with every row. */
  async fill(matrix: Float32Array | Float64Array) {
    let offset = 0;
    for (const feature of this.features) {
      const write = await this.writerOf(feature);
      for (let row = 0, at = offset; at < matrix.length; row++, at += this.width) write(row, matrix, at);
      offset += featureWidth(feature);
    }
  }

  /** Each part, with the values of its inputs in `rows`. Only one column's are made at a time. */
  async *inputsAt(rows: Int32Array): AsyncGenerator<{ part: Part; inputs: Float64Array[] }> {
    for (const feature of this.features) {
      const write = await this.writerOf(feature);
      const own = new Float64Array(featureWidth(feature));
      const inputs = Array.from(own, () => new Float64Array(rows.length));
      for (let at = 0; at < rows.length; at++) {
        write(rows[at], own, 0);
        for (let input = 0; input < own.length; input++) {
          inputs[input][at] = own[input];
          own[input] = 0;
        }
      }
      for (const part of partsOf([feature])) yield { part, inputs: inputs.splice(0, partWidth(part)) };
    }
  }
}

export const looksAtTarget = (feature: Feature) =>
  waysOf(feature).some(({ kind }) => encodingOf(kind).withoutTarget);

/** Gives all plain numbers the mean and deviation of their values together. */
function scaledAlike(features: Feature[], planned: PlannedFeature[]): Feature[] {
  const constant = new Set(planned.flatMap(({ name, constant }) => (constant ? name : [])));
  const numbers = features.filter((feature): feature is NumberFeature => feature.kind === "number");
  const center = mean(numbers.map((each) => each.center));
  const variance = mean(
    numbers.map((each) => (constant.has(each.name) ? 0 : each.scale ** 2) + (each.center - center) ** 2),
  );
  const scale = Math.sqrt(variance) || 1;
  return features.map((feature) => (feature.kind === "number" ? { ...feature, center, scale } : feature));
}

type Source = Labelled & { plan: Pick<ModelPlan, "features">; read: ColumnReader; encoded?: EncodedTable };

/** Learns how to encode each feature, from the training rows alone. */
export async function fitEncoding(source: Source, needs: Needs): Promise<EncodedTable> {
  const { plan, read, encoded } = source;
  if (encoded) return encoded;
  const training = trainingOf(source, needs);
  const outOfFold = new Map<string, Writer>();
  let features: Feature[] = [];
  for (const planned of plan.features) {
    const { feature, write } = encodingOf(encodingFor(planned, needs)).fit(
      await read(planned.name),
      training,
    );
    features.push(feature);
    if (write) outOfFold.set(feature.name, write);
  }
  // A graph net still has its edges to go by.
  if (features.length > 0 && inputWidth(features) === 0 && !needs.withoutTarget) {
    throw new InputError(
      `No word of "${features[0].name}" occurs in two training rows, so there is nothing to learn from. Add rows or other features.`,
    );
  }
  if (needs.scaling === "shared") features = scaledAlike(features, plan.features);
  if (needs.embeds) features.sort((a, b) => Number(a.kind === "category") - Number(b.kind === "category"));
  return new EncodedTable(features, read, outOfFold);
}

/**
 * Encodes as a saved model did. What looked at the target is learnt again, since training on its saved values would
 * show each row its own answer.
 */
export async function reuseEncoding(source: Source, needs: Needs, saved: Feature[]): Promise<EncodedTable> {
  const again = saved
    .filter(looksAtTarget)
    .map(({ name, type, kind }) => ({ name, type, encoding: kind, chosen: true }));
  const refitted = await fitEncoding({ ...source, plan: { features: again } }, needs);
  const outOfFold = new Map<string, Writer>();
  for (const feature of refitted.features) outOfFold.set(feature.name, await refitted.writerOf(feature));
  const features = saved.map((each) => refitted.features.find(({ name }) => name === each.name) ?? each);
  return new EncodedTable(features, source.read, outOfFold);
}
