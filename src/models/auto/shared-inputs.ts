import { range } from "../../numeric/vectors";
import { columnLength } from "../../runtime/column";
import { featureWidth } from "../../runtime/encode";
import type { Needs, Writer } from "../../runtime/encodings/kind";
import { encodingOf, type Feature } from "../../runtime/encodings/registry";
import { encodingFor } from "../features/choose-encoding";
import { EncodedTable } from "../features/fit-encoding";
import { trainingOf } from "../features/training";
import type { FitContext } from "../kind";
import type { ColumnReader } from "../types";

/** Plain data, so that it can cross to a worker. */
export interface SharedInputs {
  /** For each member. Where two read a column alike, they have the very same feature. */
  features: Feature[][];
  /** By column, row by row: the inputs of the feature that looked at the target. */
  outOfFold: Map<string, Float64Array>;
}

/** Encodes each column once for each way that is needed, so that the costly ones are learnt and stored just once. */
export async function fitSharedInputs(context: FitContext, needs: Needs[]): Promise<SharedInputs> {
  const trainings = needs.map((each) => trainingOf(context, each));
  // Any model can read a scaled number.
  const forAll = trainingOf(context, { inputs: "scaled" });
  const shared: SharedInputs = { features: needs.map(() => []), outOfFold: new Map() };
  for (const planned of context.plan.features) {
    const column = await context.read(planned.name);
    const ways = new Map<string, Feature>();
    for (const [member, training] of trainings.entries()) {
      const name = encodingFor(planned, training.needs);
      const { fit, withoutTarget } = encodingOf(name);
      if (withoutTarget && !ways.has(name)) {
        const { feature, write } = fit(column, forAll);
        const width = featureWidth(feature);
        const inputs = new Float64Array(columnLength(column) * width);
        for (let row = 0; row * width < inputs.length; row++) write!(row, inputs, row * width);
        shared.outOfFold.set(planned.name, inputs);
        ways.set(name, feature);
      }
      const feature = ways.get(name) ?? fit(column, training).feature;
      const key = withoutTarget ? name : JSON.stringify(feature);
      shared.features[member].push(ways.get(key) ?? ways.set(key, feature).get(key)!);
    }
    await context.monitor.yieldControl();
  }
  return shared;
}

export function encodedFor({ features, outOfFold }: SharedInputs, member: number, read: ColumnReader) {
  const writers = new Map<string, Writer>();
  for (const feature of features[member].filter(({ kind }) => encodingOf(kind).withoutTarget)) {
    const [inputs, width] = [outOfFold.get(feature.name)!, featureWidth(feature)];
    writers.set(feature.name, (row, into, at) =>
      into.set(inputs.subarray(row * width, (row + 1) * width), at),
    );
  }
  return new EncodedTable(features[member], read, writers);
}

/** One feature a column, holding every way in which some members read it, and each member's places among the inputs. */
export function combineFeatures(members: Feature[][]) {
  const inputs = members.map((): number[] => []);
  let width = 0;
  const features = members[0].map((_, column): Feature => {
    const places = new Map<Feature, number[]>();
    members.forEach((own, member) => {
      const way = own[column];
      if (!places.has(way))
        places.set(way, range(featureWidth(way), (width += featureWidth(way)) - featureWidth(way)));
      inputs[member].push(...places.get(way)!);
    });
    const [first, ...also] = places.keys();
    return also.length > 0 ? { ...first, also } : first;
  });
  return { features, inputs };
}
