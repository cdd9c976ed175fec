import { Random } from "../../numeric/random";
import { wiringOf, withDefaults } from "../defaults";
import { layOut } from "../layout";
import { netSettingsSchema } from "../settings";

/** A small three-class problem with random rows. Its last batch is short unless the settings say otherwise. */
export function taskOf(params, { rows = 37, inputs = 6, outputs = 3 } = {}) {
  const random = new Random(3);
  const given = netSettingsSchema.parse({ batchSize: 8, earlyStopping: false, ...params });
  const settings = withDefaults(given, { rows, inputs, outputs }, "softmax");
  const x = Float32Array.from({ length: rows * inputs }, () => random.normal());
  const classOf = (row) => Math.floor(Math.abs(x[row * inputs]) * 2) % outputs;
  const y = Float32Array.from({ length: rows * outputs }, (_, at) =>
    Number(classOf(Math.floor(at / outputs)) === at % outputs),
  );
  const all = Int32Array.from({ length: rows }, (_, row) => row);
  return {
    layout: layOut(wiringOf(settings, outputs), [inputs]),
    link: "softmax",
    settings,
    data: { x: { values: x, width: inputs }, y: { values: y, width: outputs } },
    rows: { train: all, watched: all.subarray(0, 9), scored: all },
    seed: 1,
  };
}
