import { activationOf } from "../activations";
import { sizeOf, weightOf, type PrepareLayer } from "./kind";

export const dense: PrepareLayer = (layer, [inputShape]) => {
  const width = sizeOf(inputShape);
  const units = Number(layer.units);
  const kernel = weightOf(layer, "kernel", [width, units]);
  const bias = weightOf(layer, "bias", [units]);
  const activate = activationOf(layer);
  const live = new Int32Array(width);
  return {
    shape: [units],
    apply([input], output) {
      output.set(bias);
      let count = 0;
      for (let from = 0; from < width; from++) if (input[from] !== 0) live[count++] = from;
      // Four inputs at a time spare most loads and stores of the sums, and keep the order of their terms.
      let done = 0;
      for (; done + 4 <= count; done += 4) {
        const a = live[done], b = live[done + 1], c = live[done + 2], d = live[done + 3]; // prettier-ignore
        const xa = input[a], xb = input[b], xc = input[c], xd = input[d]; // prettier-ignore
        const ka = a * units, kb = b * units, kc = c * units, kd = d * units; // prettier-ignore
        for (let to = 0; to < units; to++)
          output[to] =
            output[to] +
            xa * kernel[ka + to] +
            xb * kernel[kb + to] +
            xc * kernel[kc + to] +
            xd * kernel[kd + to];
      }
      for (; done < count; done++) {
        const value = input[live[done]];
        for (let to = 0, at = live[done] * units; to < units; to++, at++) output[to] += value * kernel[at];
      }
      for (let to = 0; to < units; to++) output[to] = activate(output[to]);
    },
  };
};
