import { check, isIndex } from "../../checks";
import { sizeOf, weightOf, type PrepareLayer } from "./kind";

/** The inputs, followed by a ramp from −½ to ½ across each bin. */
export const bins: PrepareLayer = (layer, [inputShape]) => {
  const width = sizeOf(inputShape);
  // Without a number to cut, the layer has no weights.
  const count = layer.weights.source?.shape?.[0] ?? 0;
  const [source, low, high] = ["source", "low", "high"].map((name) =>
    count ? weightOf(layer, name, [count]) : new Float32Array(),
  );
  check(
    source.every((from, at) => isIndex(from, width) && low[at] < high[at]),
    `layer "${layer.name}" does not fit the features`,
  );
  return {
    shape: [width + count],
    apply([input], output) {
      output.set(input);
      for (let at = 0; at < count; at++) {
        // Rounded as in training, since a narrow bin magnifies the difference.
        const share = (Math.fround(input[source[at]]) - low[at]) / (high[at] - low[at]);
        output[width + at] = Math.min(Math.max(share, 0), 1) - 0.5;
      }
    },
  };
};
