import { activationOf } from "../net/activations";
import type { NetPredictor } from "../net/format";
import { dense } from "../net/layers/dense";
import { sizeOf, weightOf, type PrepareLayer } from "../net/layers/kind";
import { runtimeLayers } from "../net/layers/registry";
import { prepareLayers } from "../net/net";
import type { StepFunction } from "./walks";

/**
 * A net for rows that differ little from the one before. A dense layer keeps its sums and adds only what has changed,
 * which spares most of the first layer's work. Each walk starts afresh, so that no rounding is handed on.
 */
export function prepareStepwise(net: NetPredictor, width: number): StepFunction {
  let isFirst = true;
  const stepwiseDense: PrepareLayer = (layer, shapes) => {
    const units = Number(layer.units);
    const bias = weightOf(layer, "bias", [units]);
    const weights = { ...layer.weights, bias: { shape: [units], values: Array(units).fill(0) } };
    const product = dense({ ...layer, activation: "linear", weights }, shapes);
    const activate = activationOf(layer);
    const sums = new Float64Array(units);
    const last = new Float64Array(sizeOf(shapes[0]));
    const change = last.slice();
    return {
      shape: [units],
      apply([input], output) {
        if (isFirst) {
          sums.set(bias);
          last.fill(0);
        }
        for (let at = 0; at < input.length; at++) change[at] = input[at] - last[at];
        last.set(input);
        product.apply([change], output);
        for (let at = 0; at < units; at++) output[at] = activate((sums[at] += output[at]));
      },
    };
  };
  const { run } = prepareLayers(net, width, undefined, { ...runtimeLayers, dense: stepwiseDense });
  return (inputs, follows) => {
    isFirst = !follows;
    return run(inputs);
  };
}
