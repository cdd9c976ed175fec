import { Random } from "../numeric/random";
import { plural } from "../runtime/errors";
import type { Fans } from "./layers/kind";
import { sizeOf, type Layout } from "./layout";
import type { NetSettings } from "./settings";
import type { State } from "./task";
import { weightSpecs } from "./weights";

type Start = Pick<NetSettings, "init" | "initMean" | "initSd" | "initLow" | "initHigh" | "weights">;

const DRAWS: Record<Start["init"], (random: Random, fans: Fans, settings: Start) => number> = {
  /** Uniform on ±√(6 / (fanIn + fanOut)) (Glorot and Bengio, 2010). */
  glorot: (random, { fanIn, fanOut }) => (2 * random.uniform() - 1) * Math.sqrt(6 / (fanIn + fanOut)),
  /** Normal with variance 2 / fanIn (He et al., 2015). */
  he: (random, { fanIn }) => random.normal() * Math.sqrt(2 / fanIn),
  normal: (random, _fans, { initMean, initSd }) => initMean + initSd * random.normal(),
  uniform: (random, _fans, { initLow, initHigh }) => initLow + (initHigh - initLow) * random.uniform(),
};

export function typedWeightsProblem(layout: Layout, { weights = {} }: Start): string | undefined {
  const specs = weightSpecs(layout);
  for (const [key, values] of Object.entries(weights)) {
    if (!Object.hasOwn(specs, key) || specs[key].fromData)
      return `Weights are typed in for "${key}", which the net does not have. Clear them.`;
    const { shape } = specs[key];
    if (values.length !== sizeOf(shape))
      return `"${key}" takes ${plural(sizeOf(shape), "number")} (${shape.join(" × ")}), but has ${values.length} typed in.`;
    const huge = values.find((value) => !Number.isFinite(Math.fround(value)));
    if (huge) return `${huge}, typed in for "${key}", is too large for a weight. Keep within ±3e38.`;
  }
  return undefined;
}

/** What is typed in comes first, then what is `given`, then the random draw. */
export function initialWeights(layout: Layout, settings: Start, seed: number, given: State = {}): State {
  const entries = Object.entries(weightSpecs(layout)).map(([key, { shape, initial }], index) => {
    const known = settings.weights?.[key] ?? given[key];
    if (known) return [key, Float32Array.from(known)];
    const values = new Float32Array(sizeOf(shape));
    if (typeof initial === "number") return [key, values.fill(initial)];
    const random = new Random(seed, "weights", index);
    const draw = DRAWS[settings.init];
    for (let at = initial.blankFirstRow ? shape[1] : 0; at < values.length; at++)
      values[at] = draw(random, initial, settings);
    return [key, values];
  });
  return Object.fromEntries(entries);
}
