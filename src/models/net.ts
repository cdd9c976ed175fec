import { wiringOf, withDefaults } from "../nets/defaults";
import { layOut } from "../nets/layout";
import { netSettingsSchema } from "../nets/settings";
import { storeLayers } from "../nets/weights";
import { momentsAt } from "../numeric/summary";
import { inputWidth } from "../runtime/encode";
import { InputError } from "../runtime/errors";
import type { Target } from "../runtime/format";
import { links } from "../runtime/links";
import { unscale } from "../runtime/predict";
import { outputWidth } from "../runtime/predictors";
import { encodeInto, fitFeatures } from "./features/fit-encoding";
import type { TargetValues } from "./features/target";
import { defineModel } from "./kind";

/** Classes become one 0/1 output each, and a number is standardised on the training rows. */
function encodeTarget(
  { name, values, classes }: TargetValues,
  train: Int32Array,
): { target: Target; y: Float32Array } {
  if (classes) {
    const width = classes.labels.length;
    const y = new Float32Array(values.length * width);
    values.forEach((label, row) => label >= 0 && (y[row * width + label] = 1));
    return { target: classes, y };
  }
  const { mean, deviation } = momentsAt(values, train);
  const scale = deviation || 1;
  const y = new Float32Array(values.length).map((_, row) => (values[row] - mean) / scale);
  return { target: { kind: "number", name, center: mean, scale }, y };
}

export const net = defineModel({
  label: "Neural net",
  help: "Layers of weights, composed on a canvas and trained by gradient descent.",
  schema: netSettingsSchema,
  stopsEarly: (params) => params.earlyStopping,
  async fit(params, { plan, target: targetValues, split, scored, seed, read, monitor, trainNet }) {
    const settings = withDefaults(params, plan);
    const features = await fitFeatures(plan, read, split.train);
    const { target, y } = encodeTarget(targetValues, split.train);
    const [inputs, outputs] = [inputWidth(features), outputWidth([target])];
    const layout = layOut(wiringOf(settings, outputs), [inputs]);
    if (layout.problem) throw new InputError(layout.problem);

    const x = new Float32Array(targetValues.values.length * inputs);
    await encodeInto(x, features, read);
    const link = target.kind === "class" ? "softmax" : "identity";
    const steered = split.validation.length > 0;
    const trained = await trainNet(
      {
        layout,
        link,
        // Without validation rows the curve shows the test rows, which then must not decide anything.
        settings: { ...settings, earlyStopping: settings.earlyStopping && steered },
        data: { x: { values: x, width: inputs }, y: { values: y, width: outputs } },
        rows: { train: split.train, watched: steered ? split.validation : split.test, scored },
        seed,
      },
      monitor,
    );

    const scores = Float64Array.from(trained.outputs);
    for (let at = 0; at < scores.length; at += outputs) links[link](scores.subarray(at, at + outputs));
    return {
      features,
      targets: [target],
      predictor: { kind: "net", layers: storeLayers(layout, trained.weights), link },
      outputs: unscale([target], scores),
      report: { history: trained.history, training: trained.summary, failure: trained.failure },
    };
  },
});
